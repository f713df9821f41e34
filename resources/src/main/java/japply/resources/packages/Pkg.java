package japply.resources.packages;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Spelling;
import japply.catalog.Words;
import japply.catalog.files.Entry;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Root;
import japply.resources.SystemName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puppet's {@code package}. Neighbours that need the same command share it. */
public final class Pkg implements Resource {
    private enum Provider {
        APT,
        DPKG,
        DNF,
        RPM
    }

    private static final List<String> WORDS = List.of("installed", "present", "latest", "absent", "purged");

    private static final Attribute<String> NAME =
            Attribute.of("name", SystemName.KIND, "The package's name.").orTitle();
    private static final Attribute<String> ENSURE = Attribute.of(
                    "ensure",
                    new Kind<>(
                            String.join(", ", WORDS) + ", or a version",
                            (value, manifest) -> ensure(Kinds.text(value)),
                            WORDS),
                    "`latest` goes by the package lists as they are; japply does not update them.")
            .orElse("installed");
    private static final Attribute<Path> SOURCE =
            Attribute.of("source", Kinds.PATH, "A `.deb` or `.rpm` file to install from.");
    private static final Attribute<List<String>> INSTALL_OPTIONS =
            Attribute.of("install_options", Kinds.NAME.list(), "More arguments for the installer.");
    private static final Attribute<Provider> PROVIDER = Attribute.of(
            "provider",
            Kinds.choice(Provider.values(), Map.of("yum", Provider.DNF)),
            "The default is apt where it exists, else dnf. `dpkg` and `rpm` need `source`.");

    public static final ResourceType TYPE = ResourceType.of(
            "pkg",
            "Installs, upgrades or removes a system package.",
            "pkg(['curl', 'rsync'], ensure: installed)",
            Pkg::new,
            List.of(NAME, ENSURE, SOURCE, INSTALL_OPTIONS, PROVIDER));

    private final Values values;
    private final String name;
    private final String ensure;

    private Pkg(Values values) {
        this.values = values;
        this.name = values.get(NAME);
        this.ensure = values.get(ENSURE);
        if (isPlain() && !isRemoval()) {
            values.get(SOURCE);
        }
    }

    private static String ensure(String word) {
        if (!WORDS.contains(word) && !word.matches("\\d[\\w.:+~^-]*")) {
            throw new BadValue(
                    "'" + word + "' is neither a version nor one of " + String.join(", ", WORDS),
                    Spelling.hint(word, WORDS));
        }
        return word;
    }

    private boolean isPlain() {
        return values.find(PROVIDER) == Provider.DPKG || values.find(PROVIDER) == Provider.RPM;
    }

    private boolean isRemoval() {
        return ensure.equals("absent") || ensure.equals("purged");
    }

    private boolean usesApt(View view) {
        Provider provider = values.find(PROVIDER);
        if (provider == null && !view.canRun(Command.tool("apt-get")) && !view.canRun(Command.tool("dnf"))) {
            throw new Failure("this machine has neither apt-get nor dnf");
        }
        return provider == null
                ? view.canRun(Command.tool("apt-get"))
                : provider == Provider.APT || provider == Provider.DPKG;
    }

    @Override
    public Plan plan(View view) {
        boolean apt = usesApt(view);
        PackageManager manager = apt ? new Apt() : new Dnf();
        PackageManager.Inventory inventory =
                view.outside().once("packages " + apt, PackageManager.Inventory.class, () -> manager.inventory(view));
        String installed = installed(inventory);
        if (isRemoval()) {
            boolean purge = ensure.equals("purged");
            boolean there =
                    installed != null || (purge && !inventory.named(name).isEmpty());
            return there ? run(manager, manager.remover(purge), name, "removed " + name) : new Plan();
        }
        boolean anyVersion = ensure.equals("installed") || ensure.equals("present");
        if (installed != null && (anyVersion || manager.isVersion(installed, ensure))) {
            return new Plan();
        }
        return values.has(SOURCE) ? fromFile(manager, installed, view) : fromRepository(manager, inventory, view);
    }

    private @Nullable String installed(PackageManager.Inventory inventory) {
        return inventory.named(name).stream()
                .filter(item -> item.state() == PackageManager.State.INSTALLED)
                .map(PackageManager.Item::version)
                .findFirst()
                .orElse(null);
    }

    private Plan fromFile(PackageManager manager, @Nullable String installed, View view) {
        Entry file = view.files().follow(values.get(SOURCE)).requireFile();
        // A preview may have only staged the file.
        Path copy = view.temp().tree(Path.of("/package"), file.content()).resolve("package");
        PackageManager.Archive archive = manager.inspect(copy, view);
        if (!archive.name().equals(name)
                || (!WORDS.contains(ensure) && !manager.isVersion(archive.version(), ensure))) {
            throw new Failure(file.path() + " holds " + archive.name() + " " + archive.version()
                    + ", which is not what is asked for");
        }
        return archive.version().equals(installed)
                ? new Plan()
                : install(manager, file.path().toString(), installed, archive.version());
    }

    private Plan fromRepository(PackageManager manager, PackageManager.Inventory inventory, View view) {
        List<String> names = view.resources().stream()
                .filter(Pkg.class::isInstance)
                .map(other -> ((Pkg) other).name)
                .distinct()
                .toList();
        PackageManager.Offer offer = view.outside()
                .once(
                        "offers " + manager.getClass(),
                        PackageManager.Offers.class,
                        () -> manager.offers(names, List.of(), view))
                .byName()
                .get(name);
        String installed = installed(inventory);
        boolean pinned = !WORDS.contains(ensure);
        if (offer == null) {
            throw Failure.missing("no repository has a package " + name + "; are the package lists up to date?");
        } else if (pinned
                && !offer.versions().isEmpty()
                && offer.versions().stream().noneMatch(version -> manager.isVersion(version, ensure))) {
            throw Failure.missing(
                    "no repository has " + name + " " + ensure + ", only " + Words.few(offer.versions(), 5));
        } else if (pinned) {
            return install(manager, manager.withVersion(name, ensure), installed, ensure);
        }
        boolean done = offer.latest().isEmpty()
                ? installed != null || !inventory.providing(name).isEmpty()
                : offer.latest().equals(installed);
        return done ? new Plan() : install(manager, name, installed, offer.latest());
    }

    private Plan install(PackageManager manager, String what, @Nullable String installed, String version) {
        List<String> words = new ArrayList<>(isPlain() ? manager.plainInstaller() : manager.installer());
        words.addAll(values.list(INSTALL_OPTIONS));
        return run(
                manager,
                words,
                what,
                installed == null
                        ? ("installed " + name + " " + version).strip()
                        : name + " " + installed + " to " + version);
    }

    private static Plan run(PackageManager manager, List<String> start, String what, String summary) {
        List<String> words = new ArrayList<>(start);
        words.add(what);
        return Root.require(
                "pkg",
                new Plan()
                        .execute(Execution.sharing(CommandLine.of(words).in(manager.context()), start.size()))
                        .summarise(summary));
    }

    @Override
    public boolean bringsFiles() {
        return true;
    }

    @Override
    public List<Need> needs() {
        return values.has(SOURCE) ? List.of(Need.file(values.get(SOURCE))) : List.of();
    }
}
