package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fedora's and Red Hat's dnf and rpm. */
final class Dnf implements PackageManager {
    /** The options that only an installation takes, and those that would add to a query's answer. */
    private static final Pattern NOT_FOR_QUERIES =
            Pattern.compile("--(allowerasing|skip-broken|skip-unavailable|(no-)?allow-downgrade|verbose)|-v");

    private static final List<String> QUIET = List.of("-q", "--quiet");

    @Override
    public Inventory inventory(View view) {
        return new Inventory(
                lines(view, List.of("rpm", "-qa", "--qf", RpmPackage.FORMAT + "[ %{providename}]\\n")).stream()
                        .map(row -> {
                            RpmPackage found = RpmPackage.read(row);
                            List<String> provides =
                                    Stream.of(row.split(" ", -1)).skip(3).toList();
                            return new Item(found.names(), found.version().toString(), State.INSTALLED, provides);
                        })
                        .sorted(Comparator.comparing((Item item) -> RpmVersion.of(item.version()))
                                .reversed())
                        .toList());
    }

    @Override
    public Offers offers(List<String> names, List<String> options, View view) {
        Map<String, List<String>> versions = new HashMap<>();
        List<String> query = new ArrayList<>(List.of("--qf", RpmPackage.FORMAT + "\\n"));
        query.addAll(names);
        repoquery(query, options, view).stream()
                .map(RpmPackage::read)
                .filter(offered -> !offered.architecture().endsWith("src"))
                .sorted(Comparator.comparing(RpmPackage::version).reversed())
                .forEach(offered -> offered.names()
                        .forEach(name -> versions.computeIfAbsent(name, key -> new ArrayList<>())
                                .add(offered.version().toString())));
        Map<String, Offer> offers = new HashMap<>();
        versions.forEach((name, all) ->
                offers.put(name, new Offer(all.get(0), all.stream().distinct().toList())));
        List<String> others =
                names.stream().filter(name -> !offers.containsKey(name)).toList();
        if (!others.isEmpty()) {
            repoquery(List.of("--provides", "--whatprovides=" + String.join(",", others)), options, view).stream()
                    .map(provided -> provided.split(" ", 2)[0])
                    .filter(others::contains)
                    .forEach(name -> offers.put(name, new Offer("", List.of())));
        }
        return new Offers(offers);
    }

    private record Obsoleted(List<String> names) {}

    /** Whether any package on offer replaces some version of this one. */
    boolean mayBeObsolete(String name, List<String> options, View view) {
        return view.outside()
                .once(
                        "obsoleted " + options,
                        Obsoleted.class,
                        () -> new Obsoleted(firstWords(repoquery(List.of("--obsoletes"), options, view))))
                .names()
                .contains(RpmPackage.withoutArchitecture(name));
    }

    @Override
    public List<Item> withProvides(List<Item> items, View view) {
        if (items.isEmpty()) {
            return items;
        }
        // Each package's row is followed by a line for each name that it provides.
        List<String> query = new ArrayList<>(List.of("--qf", "=" + RpmPackage.FORMAT + "\\n%{provides}\\n"));
        items.forEach(item -> query.add(withVersion(item.name(), item.version())));
        Map<Item, List<String>> provides = new HashMap<>();
        List<String> current = new ArrayList<>();
        for (String line : repoquery(query, List.of(), view)) {
            if (line.startsWith("=")) {
                current = provides.computeIfAbsent(item(RpmPackage.read(line.substring(1))), key -> new ArrayList<>());
            } else {
                current.add(line);
            }
        }
        return items.stream()
                .map(item -> new Item(
                        item.names(), item.version(), item.state(), firstWords(provides.getOrDefault(item, List.of()))))
                .toList();
    }

    private static List<String> firstWords(List<String> lines) {
        return lines.stream().map(line -> line.split(" ", 2)[0]).toList();
    }

    static boolean isVersion5(View view) {
        return view.files().follow(Path.of("/usr/bin/dnf")).name().equals("dnf5");
    }

    private List<String> repoquery(List<String> query, List<String> options, View view) {
        List<String> call = new ArrayList<>(List.of("dnf", "-q", "repoquery"));
        options.stream().filter(NOT_FOR_QUERIES.asMatchPredicate().negate()).forEach(call::add);
        call.addAll(query);
        return lines(view, call);
    }

    @Override
    public Archive inspect(Path file, View view) {
        RpmPackage found = RpmPackage.read(
                String.join(" ", lines(view, List.of("rpm", "-qp", "--qf", RpmPackage.FORMAT, file.toString()))));
        return new Archive(found.name(), found.version().toString());
    }

    @Override
    public Transaction simulate(Request request, View view) {
        // The machine's settings must neither hide the table nor colour it.
        List<String> call =
                new ArrayList<>(List.of("dnf", "--assumeno", "--setopt=debuglevel=2", "--setopt=color=never"));
        call.addAll(request.remove().isEmpty() ? List.of("--best", "install") : List.of("remove"));
        request.options().stream().filter(option -> !QUIET.contains(option)).forEach(call::add);
        call.addAll(request.install());
        call.addAll(request.remove());
        Answer answer = view.outside().ask(CommandLine.of(call).in(context()));
        String said = answer.text() + answer.exit().output();
        if (!said.contains("Operation aborted")) {
            answer.requireSuccess();
        }
        Optional<DnfTable> table = DnfTable.read(answer.text());
        if (table.isPresent()) {
            return new Transaction(
                    items(table.get().arriving()), items(table.get().leaving()));
        } else if (said.contains("Nothing to do")) {
            return new Transaction(List.of(), List.of());
        }
        throw new Failure("cannot tell what dnf would do from the answer of `" + answer.command() + "`")
                .withOutput(said);
    }

    private static List<Item> items(List<RpmPackage> packages) {
        return packages.stream().map(Dnf::item).distinct().toList();
    }

    private static Item item(RpmPackage one) {
        return new Item(one.names(), one.version().toString());
    }

    private List<String> lines(View view, List<String> call) {
        return view.outside()
                .ask(CommandLine.of(call).in(context()))
                .requireSuccess()
                .text()
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
    }

    /** With --best, dnf fails rather than settle for an older version. */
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

    /** A repository that cannot be reached fails the refresh, whatever its own setting says. */
    @Override
    public List<String> refresher() {
        return List.of("dnf", "-y", "--refresh", "--setopt=*.skip_if_unavailable=0", "makecache");
    }

    @Override
    public Optional<Instant> refreshedAt(View view) {
        return DnfCache.refreshedAt(
                lines(view, List.of("dnf", "-q", "repolist")).stream()
                        .filter(line -> !line.startsWith("repo id "))
                        .map(line -> line.split(" ", 2)[0])
                        .toList(),
                view.files());
    }

    @Override
    public boolean isHeld(String name, View view) {
        return VersionLocks.of(view).names().contains(nameOfHold(name));
    }

    @Override
    public void requireHolds(View view) {
        if (!VersionLocks.of(view).available()) {
            throw Failure.missing("hold needs dnf's versionlock plugin; install python3-dnf-plugin-versionlock first");
        }
    }

    @Override
    public String nameOfHold(String name) {
        return RpmPackage.withoutArchitecture(name);
    }

    @Override
    public List<String> despiteHolds() {
        return List.of("--disableplugin=versionlock");
    }

    @Override
    public List<String> holder(boolean hold) {
        return List.of("dnf", "versionlock", hold ? "add" : "delete");
    }

    /** dnf takes an architecture only after a release. */
    @Override
    public String withVersion(String name, String version) {
        String bare = RpmPackage.withoutArchitecture(name);
        String architecture = name.substring(bare.length());
        return bare + "-" + version + (architecture.isEmpty() || version.contains("-") ? "" : "-*") + architecture;
    }

    @Override
    public boolean isVersion(String installed, String wanted) {
        return RpmVersion.of(installed).fits(RpmVersion.of(wanted));
    }

    @Override
    public boolean isNewer(String version, String other, View view) {
        return RpmVersion.of(version).compareTo(RpmVersion.of(other)) > 0;
    }

    @Override
    public Context context() {
        return Context.forTools().within(PATIENCE);
    }
}
