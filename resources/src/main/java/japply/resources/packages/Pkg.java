package japply.resources.packages;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Root;
import japply.resources.SystemName;
import japply.resources.repos.PkgRepo;
import japply.resources.repos.RepoFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puppet's {@code package}. Neighbours that need the same command share it. */
public final class Pkg implements Resource {
    private enum Provider {
        APT,
        DPKG,
        DNF,
        RPM
    }

    private static final List<String> WORDS = Wish.WORDS;

    private static final Attribute<String> NAME =
            Attribute.of("name", SystemName.KIND, "The package's name.").orTitle();
    private static final Attribute<String> ENSURE = Attribute.of(
                    "ensure",
                    new Kind<>(
                            String.join(", ", WORDS) + ", or a version",
                            (value, manifest) -> ensure(Kinds.text(value)),
                            WORDS),
                    "`latest` goes by the package lists, which `update_cache` refreshes, and never downgrades.")
            .orElse("installed");
    private static final Attribute<Path> SOURCE =
            Attribute.of("source", Kinds.PATH, "A `.deb` or `.rpm` file to install from.");
    private static final Attribute<List<String>> INSTALL_OPTIONS =
            Attribute.of("install_options", Kinds.NAME.list(), "More arguments for the installer.");
    private static final Attribute<Provider> PROVIDER = Attribute.of(
            "provider",
            Kinds.choice(Provider.values(), Map.of("yum", Provider.DNF)),
            "The default is apt where it exists, else dnf. `dpkg` and `rpm` need `source`.");

    private static final Attribute<Duration> UPDATE_CACHE = Attribute.of(
            "update_cache",
            Kinds.DURATION,
            "Refreshes the package lists first, once in a run, if they are older than this.");
    private static final Attribute<Boolean> HOLD = Attribute.of(
            "hold", Kinds.BOOLEAN, "Whether the package is held, so that upgrades of the system leave it alone.");

    public static final ResourceType TYPE = ResourceType.of(
            "pkg",
            "Installs, upgrades or removes a system package.",
            "pkg(['curl', 'rsync'], ensure: installed)",
            Pkg::new,
            List.of(NAME, ENSURE, SOURCE, INSTALL_OPTIONS, PROVIDER, UPDATE_CACHE, HOLD));

    private final Values values;
    private final Wish wish;

    /** Whether it has had its turn, after which no other package may undo its removal. */
    private boolean planned;

    private Pkg(Values values) {
        this.values = values;
        boolean plain = values.find(PROVIDER) == Provider.DPKG || values.find(PROVIDER) == Provider.RPM;
        this.wish = new Wish(
                values.get(NAME),
                values.get(ENSURE),
                values.find(SOURCE),
                values.list(INSTALL_OPTIONS),
                plain,
                values.find(HOLD));
        if (plain && !wish.isRemoval()) {
            values.get(SOURCE);
        }
        if (wish.isRemoval() && Boolean.TRUE.equals(wish.hold())) {
            throw new BadValue(
                    "hold: true does not go with ensure: " + wish.ensure(), "only an installed package can be held");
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

    private boolean usesApt(View view) {
        Provider provider = values.find(PROVIDER);
        return provider == null
                ? RepoFiles.ofMachine(view) == RepoFiles.APT
                : provider == Provider.APT || provider == Provider.DPKG;
    }

    @Override
    public Plan plan(View view) {
        boolean apt = usesApt(view);
        PackageManager manager = apt ? new Apt() : new Dnf();
        Duration age = values.find(UPDATE_CACHE);
        Optional<Plan> refresh =
                age == null && (wish.isRemoval() || wish.plain() || onlyPrecedesRepository(manager, view))
                        ? Optional.empty()
                        : PackageLists.refreshIfDue(age, apt ? RepoFiles.APT : RepoFiles.DNF, manager, view);
        return Root.require("pkg", refresh.orElseGet(() -> plan(manager, view)));
    }

    /** An installed package must not fail over a broken repository that waits for it, or that could never be mended. */
    private boolean onlyPrecedesRepository(PackageManager manager, View view) {
        return !wish.isLatest()
                && view.resources().stream().anyMatch(other -> other instanceof PkgRepo repo && !repo.hasHadTurn())
                && wish.isMetBy(Forecast.of(manager, view).inventory(view), manager);
    }

    private Plan plan(PackageManager manager, View view) {
        List<Wish> all = new ArrayList<>();
        List<String> unwanted = new ArrayList<>();
        for (Resource resource : view.resources()) {
            if (resource instanceof Pkg other) {
                all.add(other.wish);
                if (other.planned && other.wish.isRemoval()) {
                    unwanted.add(other.wish.name());
                }
            }
        }
        Plan plan = new PkgPlanner(wish, all, unwanted, manager, view).plan();
        planned = true;
        return plan;
    }

    @Override
    public boolean bringsFiles() {
        return true;
    }

    @Override
    public List<Need> needs() {
        return values.has(SOURCE)
                ? List.of(Need.repositories(), Need.file(values.get(SOURCE)))
                : List.of(Need.repositories());
    }
}
