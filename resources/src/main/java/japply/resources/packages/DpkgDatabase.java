package japply.resources.packages;

import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.resources.packages.PackageManager.Inventory;
import japply.resources.packages.PackageManager.Item;
import japply.resources.packages.PackageManager.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What one call of dpkg-query says. */
record DpkgDatabase(Inventory inventory, Set<String> held, String architecture) {
    private static final String FORMAT =
            "${Package}\\t${Architecture}\\t${Version}\\t${db:Status-Status}\\t${db:Status-Want}\\t${db:Status-Eflag}\\t${Provides}\\n";

    static DpkgDatabase of(View view) {
        return view.outside().once("dpkg's database", DpkgDatabase.class, () -> read(view));
    }

    private static DpkgDatabase read(View view) {
        List<String[]> rows = ask(view, "dpkg-query", "-W", "-f", FORMAT)
                .lines()
                .map(line -> line.split("\t", -1))
                .filter(row -> row.length == 7)
                .toList();
        // dpkg itself is of the machine's architecture, which saves a command.
        String own = rows.stream()
                .filter(row -> row[0].equals("dpkg") && row[3].equals("installed"))
                .map(row -> row[1])
                .findFirst()
                .orElseGet(() -> ask(view, "dpkg", "--print-architecture").strip());
        List<Item> items = new ArrayList<>();
        Set<String> held = new HashSet<>();
        for (String[] row : rows) {
            List<String> names = names(row[0], row[1], own);
            if (row[4].equals("hold")) {
                held.addAll(names);
            }
            if (!row[3].equals("not-installed")) {
                List<String> provides = new ArrayList<>();
                for (String provided : row[6].isEmpty() ? new String[0] : row[6].split(", ", -1)) {
                    provides.addAll(names(provided.split(" ", 2)[0], row[1], own));
                }
                items.add(new Item(names, row[2], state(row[3], row[5]), provides));
            }
        }
        return new DpkgDatabase(new Inventory(items), held, own);
    }

    private static State state(String status, String flag) {
        if (status.equals("config-files")) {
            return State.LEFTOVER;
        }
        return flag.equals("ok") && (status.equals("installed") || status.startsWith("triggers-"))
                ? State.INSTALLED
                : State.BROKEN;
    }

    /** A bare name means the package for the machine's own architecture. */
    static List<String> names(String name, String architecture, String own) {
        return architecture.equals(own) || architecture.equals("all") || architecture.isEmpty()
                ? List.of(name, name + ":" + own, name + ":all", name + ":native")
                : List.of(name + ":" + architecture);
    }

    private static String ask(View view, String... words) {
        return view.outside().ask(Command.tool(words)).requireSuccess().text();
    }
}
