package japply.dsl.facts;

import java.net.Inet4Address;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code networking} facts, from the kernel and local files. No name server is asked. */
final class NetworkFacts {
    private NetworkFacts() {}

    static Map<String, Object> gather() {
        String[] name = Facts.lines("/proc/sys/kernel/hostname").stream()
                .findFirst()
                .orElse("localhost")
                .split("\\.", 2);
        String domain = name.length > 1 ? name[1] : domainOf(name[0]);
        Map<String, Map<String, Object>> interfaces = interfaces();
        String primary = words("/proc/net/route")
                .filter(route -> route.size() > 7
                        && route.get(1).equals("00000000")
                        && route.get(7).equals("00000000"))
                .map(route -> route.get(0))
                .findFirst()
                .or(() -> interfaces.keySet().stream()
                        .filter(key -> !key.equals("lo")
                                && interfaces.getOrDefault(key, Map.of()).containsKey("ip"))
                        .findFirst())
                .orElse(null);
        Map<String, Object> facts = Facts.group(
                "hostname",
                name[0],
                "domain",
                domain,
                "fqdn",
                domain == null ? name[0] : name[0] + "." + domain,
                "primary",
                primary,
                "interfaces",
                interfaces);
        facts.putAll(primary == null ? Map.of() : interfaces.getOrDefault(primary, Map.of()));
        return facts;
    }

    private static Stream<List<String>> words(String file) {
        return Facts.lines(file).stream()
                .map(line -> List.of(line.replaceFirst("#.*", "").strip().split("\\s+", -1)));
    }

    private static @Nullable String domainOf(String host) {
        Stream<String> inHosts = words("/etc/hosts")
                .flatMap(List::stream)
                .filter(word -> word.startsWith(host + "."))
                .map(word -> word.substring(host.length() + 1));
        Stream<String> inResolver = words("/etc/resolv.conf")
                .filter(line -> line.size() > 1
                        && line.get(0).matches("domain|search")
                        && !line.get(1).equals("."))
                .map(line -> line.get(1));
        return Stream.concat(inHosts, inResolver).findFirst().orElse(null);
    }

    private static Map<String, Map<String, Object>> interfaces() {
        Map<String, Map<String, Object>> all = new TreeMap<>();
        try {
            for (NetworkInterface device : NetworkInterface.networkInterfaces().toList()) {
                byte[] mac = device.getHardwareAddress();
                Map<String, Object> facts = Facts.group(
                        "mtu",
                        device.getMTU(),
                        "mac",
                        mac == null ? null : HexFormat.ofDelimiter(":").formatHex(mac));
                device.getInterfaceAddresses().forEach(address -> add(address, facts));
                all.put(device.getName(), facts);
            }
        } catch (SocketException none) {
            // Java reports a machine without addresses as an error.
        }
        // Java leaves out the interfaces that have no address.
        Facts.lines("/proc/net/dev").stream()
                .filter(line -> line.contains(":"))
                .forEach(line -> all.computeIfAbsent(
                        line.substring(0, line.indexOf(':')).strip(), NetworkFacts::withoutAddress));
        return all;
    }

    private static Map<String, Object> withoutAddress(String name) {
        String folder = "/sys/class/net/" + name;
        return Facts.group(
                "mtu",
                Facts.lines(folder + "/mtu").stream()
                        .findFirst()
                        .map(Integer::valueOf)
                        .orElse(null),
                "mac",
                Facts.lines(folder + "/address").stream()
                        .filter(mac -> !mac.matches("[0:]*"))
                        .findFirst()
                        .orElse(null));
    }

    private static void add(InterfaceAddress bound, Map<String, Object> facts) {
        if (bound.getAddress() instanceof Inet4Address address) {
            int mask = (int) (0xFFFFFFFF00000000L >> bound.getNetworkPrefixLength());
            int number = ByteBuffer.wrap(address.getAddress()).getInt();
            facts.putAll(Facts.group("ip", dotted(number), "netmask", dotted(mask), "network", dotted(number & mask)));
        } else if (!facts.containsKey("ip6") || !bound.getAddress().isLinkLocalAddress()) {
            facts.put(
                    "ip6",
                    bound.getAddress().getHostAddress().replaceFirst("%.*", "").replaceFirst("(^|:)0(:0)+(:|$)", "::"));
        }
    }

    private static String dotted(int address) {
        return (address >>> 24) + "." + (address >> 16 & 255) + "." + (address >> 8 & 255) + "." + (address & 255);
    }
}
