package japply.dsl.facts;

import japply.catalog.BadValue;
import japply.catalog.posix.Self;
import japply.catalog.posix.SystemAccounts;
import japply.catalog.text.Text;
import japply.dsl.data.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Facts about this host, under Facter's names. Each group is gathered when it is first used. */
public final class Facts extends AbstractMap<String, Object> {
    private static final List<String> NAMES = List.of(
            "identity",
            "is_virtual",
            "kernel",
            "kernelmajversion",
            "kernelrelease",
            "kernelversion",
            "memory",
            "mountpoints",
            "networking",
            "os",
            "processors",
            "virtual");

    private final Map<String, Object> gathered = new TreeMap<>();

    /** The real facts that are gathered already or were taken away, and all that were laid over them. */
    private final Set<String> settled = new HashSet<>();

    /** Lays a JSON or YAML file over the facts. */
    public void overlay(Path file) {
        Object data = DataFile.read(file);
        if (data != null && !(data instanceof Map)) {
            throw new BadValue(file + " must hold a map of facts, as `japply facts` prints it");
        }
        try {
            overlay(data == null ? Map.of() : (Map<?, ?>) data);
        } catch (BadValue e) {
            throw e.prefixed(file + ": ");
        }
    }

    /** Groups are merged, and a null takes a fact away. */
    public void overlay(Map<?, ?> facts) {
        facts.forEach((key, value) -> {
            String name = String.valueOf(key);
            Object laid = FactGroup.overlaid(name, get(name), value);
            settled.add(name);
            gathered.compute(name, (same, real) -> laid);
        });
    }

    @Override
    public @Nullable Object get(Object name) {
        String text = String.valueOf(name);
        if (!settled.contains(text)) {
            FactGroup.refuseNearMiss(text, NAMES);
            if (NAMES.contains(text)) {
                gathered.put(text, gather(text));
                settled.add(text);
            }
        }
        return gathered.get(text);
    }

    @Override
    public boolean containsKey(Object name) {
        String text = String.valueOf(name);
        return settled.contains(text) ? gathered.containsKey(text) : NAMES.contains(text);
    }

    @Override
    public int size() {
        return gathered.size()
                + (int) NAMES.stream().filter(name -> !settled.contains(name)).count();
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        NAMES.forEach(this::get);
        return gathered.entrySet();
    }

    private static Object gather(String name) {
        String release = System.getProperty("os.version", "");
        return switch (name) {
            case "identity" ->
                group(
                        "user",
                        SystemAccounts.INSTANCE.userName(Self.UID),
                        "uid",
                        Self.UID,
                        "group",
                        SystemAccounts.INSTANCE.groupName(Self.GID),
                        "gid",
                        Self.GID,
                        "privileged",
                        Self.isRoot());
            case "kernel" -> "Linux";
            case "kernelrelease" -> release;
            case "kernelversion" -> release.replaceFirst("^([\\d.]*\\d).*", "$1");
            case "kernelmajversion" -> release.replaceFirst("^(\\d+\\.\\d+).*", "$1");
            case "memory" ->
                group("system", memory("MemTotal", "MemAvailable"), "swap", memory("SwapTotal", "SwapFree"));
            case "mountpoints" -> MountFacts.gather(lines("/proc/self/mounts"));
            case "virtual" -> VirtualFacts.name(Path.of("/"));
            case "is_virtual" -> VirtualFacts.isGuest(VirtualFacts.name(Path.of("/")));
            case "networking" -> NetworkFacts.gather();
            case "os" -> SystemFacts.gather();
            default -> processors();
        };
    }

    /** A map of alternating names and values, without those that are null. */
    static Map<String, Object> group(@Nullable Object... pairs) {
        return new FactGroup(pairs);
    }

    /** A file's lines; none if it cannot be read. */
    static List<String> lines(String file) {
        try {
            return Text.decode(Files.readAllBytes(Path.of(file)), null).lines();
        } catch (IOException absent) {
            return List.of();
        }
    }

    /** The values of the lines "name: value" in a file of /proc. */
    private static List<String> fields(String file, String name) {
        return lines(file).stream()
                .map(line -> line.split("\\s*:\\s*", 2))
                .filter(field -> field.length == 2 && field[0].equals(name))
                .map(field -> field[1])
                .toList();
    }

    private static Map<String, Object> memory(String totalName, String freeName) {
        long total = bytes(totalName);
        long free = bytes(freeName);
        return group(
                "total_bytes",
                total,
                "available_bytes",
                free,
                "used_bytes",
                total - free,
                "total",
                readable(total),
                "available",
                readable(free),
                "used",
                readable(total - free),
                "capacity",
                total == 0 ? null : capacity(total - free, total));
    }

    static String capacity(long used, long total) {
        return used == total ? "100%" : used == 0 ? "0%" : String.format(Locale.ROOT, "%.2f%%", 100.0 * used / total);
    }

    private static long bytes(String name) {
        return fields("/proc/meminfo", name).stream()
                .mapToLong(value -> Long.parseLong(value.replaceAll("\\D", "")) << 10)
                .sum();
    }

    static String readable(long bytes) {
        int power = Math.min(6, (63 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10);
        return power == 0
                ? bytes + " bytes"
                : String.format(Locale.ROOT, "%.2f %siB", bytes / Math.pow(1024, power), "KMGTPE".charAt(power - 1));
    }

    private static Map<String, Object> processors() {
        String file = "/proc/cpuinfo";
        int sockets = Math.max(1, new HashSet<>(fields(file, "physical id")).size());
        return group(
                "count",
                Math.max(1, fields(file, "processor").size()),
                "physicalcount",
                sockets,
                "models",
                fields(file, "model name"),
                "isa",
                SystemFacts.hardware());
    }
}
