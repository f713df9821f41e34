package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.plan.View;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fedora's and Red Hat's dnf and rpm. */
final class Dnf implements PackageManager {
    private static final String FORMAT = "%{name} %{arch} %{version}-%{release}\\n";

    @Override
    public Inventory inventory(View view) {
        List<Item> items = new ArrayList<>();
        for (String[] row : rows(view, List.of("rpm", "-qa", "--qf", FORMAT.replace("\\n", "[ %{providename}]\\n")))) {
            items.add(new Item(
                    List.of(row[0], row[0] + "." + row[1]),
                    row[2],
                    State.INSTALLED,
                    List.of(row).subList(3, row.length)));
        }
        return new Inventory(items);
    }

    @Override
    public Transaction simulate(Request request, View view) {
        throw new Failure("japply cannot ask dnf what it would do");
    }

    @Override
    public List<String> refresher() {
        return List.of("dnf", "-y", "--refresh", "makecache");
    }

    @Override
    public Optional<Instant> refreshedAt(View view) {
        return Optional.empty();
    }

    @Override
    public boolean isHeld(String name, View view) {
        return false;
    }

    @Override
    public List<String> holder(boolean hold) {
        return List.of("dnf", "versionlock", hold ? "add" : "delete");
    }

    @Override
    public boolean isNewer(String version, String other, View view) {
        return !version.equals(other);
    }

    @Override
    public Offers offers(List<String> names, List<String> options, View view) {
        List<String> call = new ArrayList<>(List.of("dnf", "-q", "repoquery", "--latest-limit=1", "--qf", FORMAT));
        call.addAll(names);
        Map<String, Offer> offers = new HashMap<>();
        // A name that is only provided by a package has no row, and dnf can install it all the same.
        names.forEach(name -> offers.put(name, new Offer("", List.of())));
        for (String[] row : rows(view, call)) {
            offers.put(row[0], new Offer(row[2], List.of()));
            offers.put(row[0] + "." + row[1], new Offer(row[2], List.of()));
        }
        return new Offers(offers);
    }

    @Override
    public Archive inspect(Path file, View view) {
        String[] row = rows(view, List.of("rpm", "-qp", "--qf", FORMAT, file.toString()))
                .get(0);
        return new Archive(row[0], row[2]);
    }

    private List<String[]> rows(View view, List<String> call) {
        return view.outside()
                .ask(CommandLine.of(call).in(context()))
                .requireSuccess()
                .text()
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(row -> row.length >= 3)
                .toList();
    }

    /** With --best, installing a package that is there brings it to its latest version. */
    @Override
    public List<String> installer() {
        return List.of("dnf", "-y", "--best", "install");
    }

    @Override
    public List<String> plainInstaller() {
        return List.of("rpm", "-U", "--oldpackage");
    }

    @Override
    public List<String> remover(boolean purge) {
        return List.of("dnf", "-y", "remove");
    }

    @Override
    public String withVersion(String name, String version) {
        return name + "-" + version;
    }

    /** A version may be given without its release, or with its epoch. */
    @Override
    public boolean isVersion(String installed, String wanted) {
        return (installed + "-").startsWith(wanted.replaceFirst("^\\d+:", "") + "-");
    }

    @Override
    public Context context() {
        return Context.forTools().within(PATIENCE);
    }
}
