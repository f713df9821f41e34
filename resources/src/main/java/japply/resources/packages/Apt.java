package japply.resources.packages;

import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Debian's apt and dpkg. */
final class Apt implements PackageManager {
    private static final String FORMAT =
            "${Package}\\t${Architecture}\\t${Version}\\t${db:Status-Status}\\t${Provides}\\n";
    private static final Pattern VERSION_ROW = Pattern.compile(" (?:\\*\\*\\*|   ) (\\S+) -?\\d+.*");
    private static final List<String> APT_GET = List.of("apt-get", "-q", "-y", "-o", "DPkg::Lock::Timeout=300");

    @Override
    public Inventory inventory(View view) {
        Inventory inventory = new Inventory(new HashMap<>(), new HashSet<>(), new HashSet<>());
        for (String line : view.outside()
                .ask(Command.tool("dpkg-query", "-W", "-f", FORMAT))
                .requireSuccess()
                .text()
                .lines()
                .toList()) {
            String[] fields = line.split("\t", -1);
            for (String name :
                    fields.length < 5 ? List.<String>of() : List.of(fields[0], fields[0] + ":" + fields[1])) {
                if (fields[3].equals("installed") || fields[3].startsWith("triggers-")) {
                    inventory.versions().put(name, fields[2]);
                    Stream.of(fields[4].split(", ", -1))
                            .forEach(provided -> inventory.provided().add(provided.split(" ", 2)[0]));
                } else if (!fields[3].equals("not-installed")) {
                    inventory.leftovers().add(name);
                }
            }
        }
        return inventory;
    }

    @Override
    public Offers offers(List<String> names, View view) {
        List<String> call = new ArrayList<>(List.of("apt-cache", "-o", "APT::Cmd::Pattern-Only=true", "policy"));
        call.addAll(names);
        Map<String, Offer> offers = new HashMap<>();
        for (String stanza :
                view.outside().ask(Command.tool(call)).requireSuccess().text().split("(?m)^(?=\\S+:$)", -1)) {
            Matcher head =
                    Pattern.compile("(?s)(\\S+):\n.*?Candidate: (\\S+).*").matcher(stanza);
            if (head.matches()) {
                List<String> versions = stanza.lines()
                        .map(VERSION_ROW::matcher)
                        .filter(Matcher::matches)
                        .map(row -> row.group(1))
                        .toList();
                offers.put(head.group(1), new Offer(head.group(2).equals("(none)") ? "" : head.group(2), versions));
            }
        }
        // apt leaves the machine's own architecture out of its answer.
        names.stream()
                .filter(name -> offers.containsKey(name.split(":", 2)[0]))
                .forEach(name -> offers.putIfAbsent(name, offers.get(name.split(":", 2)[0])));
        return new Offers(offers);
    }

    @Override
    public Archive inspect(Path file, View view) {
        String[] fields = view.outside()
                .ask(Command.tool("dpkg-deb", "-W", "--showformat=${Package} ${Version}", file.toString()))
                .requireSuccess()
                .text()
                .split(" ", 2);
        return new Archive(fields[0], fields[1]);
    }

    @Override
    public List<String> installer() {
        return aptGet("-o", "Dpkg::Options::=--force-confold", "--allow-downgrades", "install");
    }

    @Override
    public List<String> plainInstaller() {
        return List.of("dpkg", "--force-confold", "-i");
    }

    @Override
    public List<String> remover(boolean purge) {
        return aptGet(purge ? "purge" : "remove");
    }

    private static List<String> aptGet(String... words) {
        return Stream.concat(APT_GET.stream(), Stream.of(words)).toList();
    }

    @Override
    public String withVersion(String name, String version) {
        return name + "=" + version;
    }

    @Override
    public boolean isVersion(String installed, String wanted) {
        return installed.equals(wanted);
    }

    @Override
    public Context context() {
        return Context.forTools()
                .within(PATIENCE)
                .with("DEBIAN_FRONTEND", "noninteractive")
                .with("APT_LISTCHANGES_FRONTEND", "none");
    }
}
