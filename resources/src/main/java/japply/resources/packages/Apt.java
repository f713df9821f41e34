package japply.resources.packages;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.resources.archive.Archive;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Debian's apt and dpkg. */
final class Apt implements PackageManager {
    private static final Pattern STEP =
            Pattern.compile("(Inst|Remv|Purg) (\\S+)(?: \\[([^]]*)])?(?: \\((\\S+) .*\\[(\\S+)]\\))?.*");
    private static final Path LISTS = Path.of("/var/lib/apt/lists");
    private static final Path STAMP = Path.of("/var/lib/apt/periodic/update-success-stamp");
    private static final Pattern VERSION_ROW = Pattern.compile(" (?:\\*\\*\\*|   ) (\\S+) -?\\d+.*");
    private static final List<String> APT_GET = List.of("apt-get", "-q", "-y", "-o", "DPkg::Lock::Timeout=300");

    @Override
    public Inventory inventory(View view) {
        return DpkgDatabase.of(view).inventory();
    }

    @Override
    public boolean isHeld(String name, View view) {
        return DpkgDatabase.of(view).held().contains(name);
    }

    @Override
    public Transaction simulate(Request request, View view) {
        List<String> call = new ArrayList<>(installer());
        call.add("--simulate");
        call.addAll(request.options());
        call.addAll(request.install());
        request.remove().forEach(name -> call.add(name + "-"));
        String own = DpkgDatabase.of(view).architecture();
        Transaction transaction = new Transaction(new ArrayList<>(), new ArrayList<>());
        for (String line : view.outside()
                .ask(CommandLine.of(call).in(context()))
                .requireSuccess()
                .text()
                .lines()
                .toList()) {
            Matcher step = STEP.matcher(line);
            if (step.matches()) {
                String[] name = step.group(2).split(":", 2);
                List<String> names = DpkgDatabase.names(name[0], name.length > 1 ? name[1] : own, own);
                if (step.group(1).equals("Inst")) {
                    transaction.installs().add(new Item(names, Objects.toString(step.group(4), "")));
                } else {
                    transaction.removals().add(new Item(names, Objects.toString(step.group(3), "")));
                }
            }
        }
        return transaction;
    }

    @Override
    public boolean simulatesMixedRequests() {
        return true;
    }

    @Override
    public List<String> refresher() {
        return aptGet("-o", "APT::Update::Error-Mode=any", "update");
    }

    @Override
    public Optional<Instant> refreshedAt(View view) {
        // A list bears the server's date, so its change time says when it came. One that was up to date is not touched.
        FileView files = view.files();
        FileTime touched = files.follow(STAMP).modified();
        Instant stamped = touched == null ? Instant.MIN : touched.toInstant();
        return files.list(files.follow(LISTS)).stream()
                .filter(list -> list.name().contains("_Packages"))
                .map(Entry::lastChange)
                .min(Comparator.naturalOrder())
                .map(oldest -> oldest.isAfter(stamped) ? oldest : stamped);
    }

    @Override
    public Optional<Path> refreshStamp(View view) {
        return Optional.of(STAMP)
                .filter(stamp -> view.files().follow(stamp.resolveSibling(".")).isFolder());
    }

    @Override
    public Optional<String> without(String name) {
        return Optional.of(name + "-");
    }

    @Override
    public List<String> despiteHolds() {
        return List.of("--allow-change-held-packages");
    }

    @Override
    public List<Item> withProvides(List<Item> items, View view) {
        List<String> call = new ArrayList<>(List.of("apt-cache", "show"));
        items.forEach(item -> call.add(withVersion(item.name(), item.version())));
        Map<String, List<String>> provides = new HashMap<>();
        String name = "";
        for (String line : view.outside().ask(Command.tool(call)).text().lines().toList()) {
            if (line.startsWith("Package: ")) {
                name = line.substring("Package: ".length());
            } else if (line.startsWith("Provides: ")) {
                provides.put(
                        name,
                        List.of(line.replaceAll("^Provides: | *\\([^)]*\\)", "").split(", *", -1)));
            }
        }
        return items.stream()
                .map(item -> new Item(
                        item.names(), item.version(), item.state(), provides.getOrDefault(item.name(), List.of())))
                .toList();
    }

    @Override
    public List<String> holder(boolean hold) {
        return List.of("apt-mark", hold ? "hold" : "unhold");
    }

    @Override
    public boolean isNewer(String version, String other, View view) {
        return !version.equals(other)
                && view.outside()
                        .ask(Command.tool("dpkg", "--compare-versions", version, "gt", other))
                        .succeeded();
    }

    @Override
    public Offers offers(List<String> names, List<String> options, View view) {
        List<String> call = new ArrayList<>(List.of("apt-cache", "-o", "APT::Cmd::Pattern-Only=true", "policy"));
        call.addAll(choosingVersions(options));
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
        String own = DpkgDatabase.of(view).architecture();
        names.stream()
                .filter(name -> offers.containsKey(name.split(":", 2)[0])
                        && DpkgDatabase.names(name.split(":", 2)[0], own, own).contains(name))
                .forEach(name -> offers.putIfAbsent(name, offers.get(name.split(":", 2)[0])));
        return new Offers(offers);
    }

    /** Those of apt-get's options that apt-cache knows too, and that bear on which version is chosen. */
    private static List<String> choosingVersions(List<String> options) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < options.size(); i++) {
            String option = options.get(i);
            if (option.matches("-[toc]|--(target-release|default-release|option|config-file)")
                    && i + 1 < options.size()) {
                kept.addAll(options.subList(i, i + 2));
            } else if (option.matches("-[toc].+|--(target-release|default-release|option|config-file)=.+")) {
                kept.add(option);
            }
        }
        return kept;
    }

    @Override
    public Archive inspect(Path file, View view) {
        String[] fields = view.outside()
                .ask(Command.tool(
                        "dpkg-deb", "-W", "--showformat=${Package} ${Version} ${Architecture}", file.toString()))
                .requireSuccess()
                .text()
                .split(" ", 3);
        return new Archive(
                DpkgDatabase.names(fields[0], fields[2], DpkgDatabase.of(view).architecture())
                        .get(0),
                fields[1]);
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
        return name + "=" + withoutZeroEpoch(version);
    }

    private static String withoutZeroEpoch(String version) {
        return version.replaceFirst("^0+:", "");
    }

    @Override
    public boolean isVersion(String installed, String wanted) {
        return withoutZeroEpoch(installed).equals(withoutZeroEpoch(wanted));
    }

    @Override
    public Context context() {
        return Context.forTools()
                .within(PATIENCE)
                .with("DEBIAN_FRONTEND", "noninteractive")
                .with("APT_LISTCHANGES_FRONTEND", "none");
    }
}
