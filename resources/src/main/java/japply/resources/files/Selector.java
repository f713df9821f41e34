package japply.resources.files;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Need;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.resources.Glob;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Picks entries under a path for the housekeeping types. All that is given must hold, and no link is followed. */
final class Selector {
    private enum Type {
        FILE,
        DIRECTORY,
        LINK,
        SPECIAL
    }

    /** A glob or a pattern for a whole name; with a slash in it, for the path below the root. */
    record Name(Predicate<Path> test) {}

    static final Kind<Integer> DEPTH = new Kind<>("true or a depth", Selector::depth);
    static final Kind<List<Name>> NAMES = new Kind<>("glob or `~/pattern/`", (value, manifest) -> name(value)).list();

    static final Attribute<Path> PATH = Attribute.of(
                    "path", Kinds.PATH, "A folder to look in, one file, or a glob of files.")
            .orTitle()
            .removedWhen(values -> true);

    private static final Attribute<Integer> RECURSE =
            Attribute.of("recurse", DEPTH, "How deep to look; without it, only the folder's own entries.");
    private static final Attribute<List<Name>> MATCHES =
            Attribute.of("matches", NAMES, "Only names that fit one of these.").limiting();
    private static final Attribute<List<Name>> EXCLUDE =
            Attribute.of("exclude", NAMES, "Skips names that fit one of these.").limiting();
    private static final Attribute<List<Name>> IGNORE = Attribute.of(
                    "ignore", NAMES, "Folders to skip, with everything in them.")
            .limiting();
    private static final Attribute<List<Type>> TYPE = Attribute.of(
                    "type",
                    Kinds.choice(
                                    Type.values(),
                                    Map.of(
                                            "plain",
                                            Type.FILE,
                                            "dir",
                                            Type.DIRECTORY,
                                            "folder",
                                            Type.DIRECTORY,
                                            "symlink",
                                            Type.LINK))
                            .list(),
                    "Only entries of these types.")
            .limiting();
    private static final Attribute<Duration> AGE = Attribute.of(
                    "age", Kinds.DURATION, "Only what was last modified at least this long ago.")
            .limiting();
    private static final Attribute<Long> SIZE = Attribute.of("size", Kinds.SIZE, "Only what has at least this size.")
            .limiting();
    private static final Attribute<Long> MAX_SIZE = Attribute.of(
                    "max_size", Kinds.SIZE, "Only what has at most this size.")
            .limiting();
    private static final Attribute<List<String>> LINKED_TO = Attribute.of(
                    "linked_to", Kinds.NAME.list(), "Only symbolic links to one of these; globs work.")
            .limiting();
    private static final Attribute<Boolean> XDEV =
            Attribute.flag("xdev", false, "Stays on the file system of `path`.").limiting();

    static final List<Attribute<?>> ATTRIBUTES =
            List.of(RECURSE, MATCHES, EXCLUDE, IGNORE, TYPE, AGE, SIZE, MAX_SIZE, LINKED_TO, XDEV);

    private final Values values;
    private final List<PathMatcher> targets;

    Selector(Values values) {
        this.values = values;
        this.targets = values.list(LINKED_TO).stream().map(Glob::matcher).toList();
    }

    private static int depth(Object value, Manifest manifest) {
        String text = Kinds.text(value);
        return text.matches("\\d+")
                ? Kinds.NUMBER.coerce(value, manifest)
                : text.equals("inf") || Kinds.BOOLEAN.coerce(value, manifest) ? Integer.MAX_VALUE : 0;
    }

    private static Name name(Object value) {
        if (value instanceof Regex regex) {
            return new Name(path -> regex.matchesAllOf(String.valueOf(path.getFileName())));
        }
        String glob = Kinds.text(value).replaceFirst("/+$", "");
        PathMatcher matcher = Glob.matcher(glob);
        return new Name(path -> matcher.matches(glob.contains("/") ? path : path.getFileName()));
    }

    static boolean anyFits(List<Name> names, Path relative) {
        return names.stream().anyMatch(name -> name.test.test(relative));
    }

    static void checkRemovalRoot(Path path) {
        Path normal = path.normalize();
        if (normal.getParent() == null || Glob.isPattern(normal.getName(0).toString())) {
            throw new BadValue("/ is refused as the root of a removal");
        }
    }

    Path path() {
        return values.get(PATH);
    }

    /** The path itself if there is such a thing; else, if it is a glob, what that stands for. */
    List<Entry> roots(FileView files) {
        Entry plain = files.entry(path());
        return plain.exists() || !Glob.isPattern(path().toString())
                ? List.of(plain)
                : Glob.expand(path(), files).stream().map(files::entry).toList();
    }

    /** The entries that fit: each folder before what is in it. A root that is no folder is its own only candidate. */
    List<Entry> select(Entry root, FileView files) {
        if (!root.isFolder()) {
            return root.exists() && fits(root, Path.of(root.name())) ? List.of(root) : List.of();
        }
        int depth = Math.max(1, requireNonNullElse(values.find(RECURSE), 1));
        List<Entry> selected = new ArrayList<>();
        Deque<Entry> unseen = new ArrayDeque<>(files.list(root));
        while (!unseen.isEmpty()) {
            Entry entry = unseen.remove();
            Path relative = root.path().relativize(entry.path());
            if ((entry.isFolder() && anyFits(values.list(IGNORE), relative))
                    || (values.get(XDEV) && isElsewhere(entry, root))) {
                continue;
            } else if (fits(entry, relative)) {
                selected.add(entry);
            }
            if (entry.isFolder() && relative.getNameCount() < depth) {
                unseen.addAll(files.list(entry));
            }
        }
        return selected;
    }

    /**
     * Whether this is a folder on another file system. Files are not compared, because on an overlay a file reports the
     * device of its layer.
     */
    private static boolean isElsewhere(Entry entry, Entry root) {
        return entry.isFolder()
                && entry.stamp() != null
                && root.stamp() != null
                && entry.stamp().device() != root.stamp().device();
    }

    boolean fits(Entry entry, Path relative) {
        long size = entry.content().size();
        long age = entry.modified() == null
                ? 0
                : System.currentTimeMillis() - entry.modified().toMillis();
        return (!values.has(MATCHES) || anyFits(values.get(MATCHES), relative))
                && !anyFits(values.list(EXCLUDE), relative)
                && (!values.has(TYPE) || values.get(TYPE).contains(typeOf(entry)))
                && (!values.has(AGE)
                        || values.get(AGE).isZero()
                        || age >= values.get(AGE).toMillis())
                && (!values.has(SIZE) || size >= values.get(SIZE))
                && (!values.has(MAX_SIZE) || size <= values.get(MAX_SIZE))
                && (!values.has(LINKED_TO) || pointsAtATarget(entry));
    }

    private boolean pointsAtATarget(Entry entry) {
        Path target = entry.target();
        return target != null
                && targets.stream()
                        .anyMatch(glob -> glob.matches(target)
                                || glob.matches(entry.folder().resolve(target).normalize()));
    }

    private static Type typeOf(Entry entry) {
        return entry.isFile()
                ? Type.FILE
                : entry.isFolder() ? Type.DIRECTORY : entry.isLink() ? Type.LINK : Type.SPECIAL;
    }

    /** Orders the resource after any {@code file} that makes the path or a folder above it. */
    List<Need> needs() {
        return List.of(Need.folder(path()));
    }
}
