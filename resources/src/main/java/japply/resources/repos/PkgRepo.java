package japply.resources.repos;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Presence;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A repository of apt or dnf, as a definition and a key. It only writes files: {@code pkg} does the refresh. */
public final class PkgRepo implements Resource {
    private static final Kind<String> WORD = Kinds.NAME.map("word", PkgRepo::word);
    private static final Kind<List<String>> WORDS = new Kind<>(
            "words, or a list",
            (value, manifest) -> Kinds.NAME.list().coerce(value, manifest).stream()
                    .flatMap(words -> Stream.of(words.strip().split("\\s+", -1)))
                    .map(PkgRepo::word)
                    .toList());

    private static final Attribute<String> URL = Attribute.of(
                    "url", WORD.map("address", PkgRepo::address), "Where the repository is.")
            .alias("baseurl", "uris", "location");
    private static final Attribute<List<String>> SUITE = Attribute.of(
                    "suite", WORDS, "apt needs it: a release such as `bookworm`, or `./` for a flat repository.")
            .alias("suites", "release");
    private static final Attribute<List<String>> COMPONENTS = Attribute.of(
                    "components", WORDS, "For apt. The default is `main`, and a flat repository has none.")
            .alias("repos");
    private static final Attribute<List<String>> ARCHITECTURES = Attribute.of(
                    "architectures", WORDS, "For apt. The default is all that the machine has.")
            .alias("architecture");
    private static final Attribute<SigningKey> KEY = Attribute.of(
                    "key", SigningKey.KIND, "The public OpenPGP key that signs it.")
            .alias("gpgkey", "signed_by");
    private static final Attribute<Boolean> TRUSTED =
            Attribute.flag("trusted", false, "Installs from it without checking any signature.");
    private static final Attribute<Presence> ENSURE = Presence.attribute(
                    "ensure", "`absent` removes the repository and its key, but no package.")
            .alias("state");
    private static final Attribute<RepoFiles> PROVIDER = Attribute.of(
            "provider",
            Kinds.choice(RepoFiles.values(), Map.of("yum", RepoFiles.DNF)),
            "The default is apt where it exists, else dnf.");

    public static final ResourceType TYPE = ResourceType.of(
            "pkg_repo",
            "Adds a repository to apt or dnf. The title names its files. Packages come after it, with fresh lists.",
            "pkg_repo 'shop', url: 'https://packages.example.org/debian', suite: 'stable', key: 'shop.asc'",
            PkgRepo::new,
            List.of(URL, SUITE, COMPONENTS, ARCHITECTURES, KEY, TRUSTED, ENSURE, PROVIDER));

    private final Values values;
    private final String name;
    private final boolean present;
    private final @Nullable SigningKey key;

    private boolean planned;

    private PkgRepo(Values values) {
        this.values = values;
        name = values.title();
        present = values.get(ENSURE) == Presence.PRESENT;
        key = present ? values.find(KEY) : null;
        if (!name.matches("\\w[\\w.-]*")) {
            throw new BadValue(
                    "'" + name + "' cannot be the name of a repository", "use only letters, digits, _, . and -");
        } else if (present) {
            values.get(URL);
        }
        if (key != null && values.get(TRUSTED)) {
            throw new BadValue("key does not go with trusted: true, which checks no signature");
        } else if (values.list(SUITE).stream().anyMatch(suite -> suite.endsWith("/") != isFlat())) {
            throw new BadValue("a suite that ends in / is a flat repository, and does not go with other suites");
        } else if (isFlat() && !values.list(COMPONENTS).isEmpty()) {
            throw new BadValue("a suite that ends in / is a flat repository, which has no components");
        }
    }

    private static String word(String text) {
        if (!text.matches("[^\\s\\p{Cntrl},]+")) {
            throw new BadValue("'" + text + "' must be one word, without spaces or commas");
        }
        return text;
    }

    private static String address(String text) {
        if (!text.matches("[a-z][a-z0-9+.-]*:/.+")) {
            throw new BadValue("'" + text + "' is not an address", "start it with https://, http:// or file:///");
        }
        return text;
    }

    private boolean isFlat() {
        return values.list(SUITE).stream().anyMatch(suite -> suite.endsWith("/"));
    }

    public boolean hasHadTurn() {
        return planned;
    }

    @Override
    public Plan plan(View view) {
        planned = true;
        RepoFiles manager = values.has(PROVIDER) ? values.get(PROVIDER) : RepoFiles.ofMachine(view);
        FileView files = view.files();
        Path path = manager.definition(name);
        Path keyPath = manager.key(name);
        Neighbours neighbours = Neighbours.of(manager, name, files);
        neighbours.refuseClash();

        Plan plan = new Plan();
        Optional<Path> sharer = neighbours.sharerOfKey();
        String definition = !present ? "" : manager == RepoFiles.APT ? forApt(keyPath) : forDnf(keyPath);
        if (key != null) {
            Content armoured = key.armoured(view);
            Entry stored = files.follow(keyPath);
            if (sharer.isPresent()
                    && !neighbours.keyWasOurs()
                    && stored.isFile()
                    && !stored.content().sameAs(armoured)) {
                throw new Failure(
                        keyPath + " holds another key, which " + sharer.get() + " uses; choose another title");
            }
            write(keyPath, armoured, true, files, plan);
        }
        if (present) {
            write(path, Content.of(definition.getBytes(StandardCharsets.UTF_8)), false, files, plan);
        } else {
            remove(path, files, plan);
        }
        if (key == null && neighbours.keyWasOurs() && sharer.isEmpty()) {
            remove(keyPath, files, plan);
        }
        return plan;
    }

    private String forApt(Path keyPath) {
        if (values.list(SUITE).isEmpty()) {
            throw new Failure("apt needs suite: a release such as 'bookworm', or './' for a flat repository");
        }
        List<String> components = values.list(COMPONENTS);
        return RepoFiles.MARK + "Types: deb\nURIs: " + values.get(URL) + "\n"
                + field("Suites", values.list(SUITE))
                + field("Components", components.isEmpty() && !isFlat() ? List.of("main") : components)
                + field("Architectures", values.list(ARCHITECTURES))
                + (key == null ? "" : "Signed-By: " + keyPath + "\n")
                + (values.get(TRUSTED) ? "Trusted: yes\n" : "");
    }

    private static String field(String name, List<String> words) {
        return words.isEmpty() ? "" : name + ": " + String.join(" ", words) + "\n";
    }

    private String forDnf(Path keyPath) {
        for (Attribute<?> attribute : List.of(SUITE, COMPONENTS, ARCHITECTURES)) {
            if (values.has(attribute)) {
                throw new Failure(
                        attribute.name() + " is only for apt; with dnf, url alone says where the packages are");
            }
        }
        return RepoFiles.MARK + "[" + name + "]\nname=" + name + "\nbaseurl=" + values.get(URL) + "\nenabled=1\n"
                + (values.get(TRUSTED) ? "gpgcheck=0\n" : "gpgcheck=1\n")
                + (key == null ? "" : "gpgkey=file://" + keyPath + "\n");
    }

    /** apt checks signatures as a user of its own, so a key has to be readable by all, whatever the umask is. */
    private static void write(Path path, Content content, boolean forAll, FileView files, Plan plan) {
        Entry before = files.follow(path);
        Entry after;
        if (before.exists()) {
            after = before.requireFile().withMode(before.mode() | (forAll ? 0044 : 0));
        } else {
            Plan folders = new Plan();
            Folders.addMissing(before.folder(), true, files, folders);
            for (Change change : folders.changes()) {
                Entry folder = files.create(change.before().path(), Entry.Type.FOLDER);
                plan.add(new Change.Become(change.before(), folder.withMode(0755)));
            }
            after = files.create(before.path(), Entry.Type.FILE).withMode(0644);
        }
        boolean same = before.exists() && before.content().sameAs(content);
        plan.add(new Change.Become(before, same ? after : after.withContent(content)));
    }

    private static void remove(Path path, FileView files, Plan plan) {
        Entry entry = files.entry(path);
        if (entry.exists()) {
            plan.add(Change.Become.removed(entry));
        }
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>(key == null ? List.of() : key.needs());
        for (RepoFiles manager : RepoFiles.values()) {
            needs.add(Need.folderOf(manager.definition(name)));
            needs.add(Need.folderOf(manager.key(name)));
        }
        return needs;
    }

    @Override
    public List<Need> provides() {
        return List.of(Need.repositories());
    }
}
