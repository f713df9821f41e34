package japply.catalog.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.posix.Self;
import japply.catalog.posix.SystemAccounts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The disk, read once, with changes laid over it. One file has one node, however its path is spelt or linked. */
public final class StagedFiles implements FileView {
    private static final int MOST_LINKS = 40;
    private static final int SET_GID = 02000;
    private static final Path ROOT = Path.of("/");

    private record Place(
            Path path, StagedNode node, @Nullable Place parent) {
        Entry entry() {
            return node.entry.path().equals(path) ? node.entry : node.entry.at(path);
        }

        Entry read(Consumer<StagedNode> onRead) {
            onRead.accept(node);
            return entry();
        }
    }

    private NodeReader reader = new NodeReader();

    /** Where the paths lead that have been followed since a name last changed its meaning. */
    private Map<Path, Place> followed = new HashMap<>();

    private Place root = readRoot();

    private Place readRoot() {
        return new Place(ROOT, reader.nodeFor(Entry.read(ROOT)), null);
    }

    private static StagedNode made(Entry entry) {
        return new StagedNode(entry, null);
    }

    /** The same files, in which changes can be tried without touching these. */
    public StagedFiles copy() {
        Map<StagedNode, StagedNode> copies = new HashMap<>();
        StagedFiles copy = new StagedFiles();
        copy.root = new Place(ROOT, root.node.copy(copies), null);
        copy.reader = reader.copy(copies);
        return copy;
    }

    public StagedNode root() {
        return root.node;
    }

    Entry entry(Path path, Consumer<StagedNode> onRead) {
        return placeOf(path).read(onRead);
    }

    @Override
    public Entry entry(Path path) {
        return placeOf(path).entry();
    }

    @Override
    public Entry follow(Path path) {
        return followedPlace(path).entry();
    }

    @Override
    public boolean isSameFile(Path one, Path other) {
        return identity(one) == identity(other);
    }

    @Override
    public StagedNode identity(Path path) {
        return followedPlace(path).node;
    }

    private Place followedPlace(Path path) {
        Place place = followed.get(path);
        if (place == null) {
            place = reach(path, true);
            followed.put(path, place);
        }
        return place;
    }

    private Place placeOf(Path path) {
        return reach(path, false);
    }

    /** The entries of one folder share the walk to it. */
    private Place reach(Path path, boolean followLast) {
        Path folder = path.getParent();
        return folder == null
                ? walk(root, path, followLast, 0)
                : walk(followedPlace(folder), requireNonNull(path.getFileName()), followLast, 0);
    }

    private Place walk(Place start, Path path, boolean followLast, int links) {
        Place place = path.isAbsolute() ? root : start;
        for (int i = 0; i < path.getNameCount(); i++) {
            Path name = path.getName(i);
            if (name.toString().equals("..")) {
                place = requireNonNullElse(place.parent, place);
            } else if (!name.toString().equals(".")) {
                Place folder = place;
                place = child(folder, name);
                Entry link = place.entry();
                if (link.target() != null && (followLast || i < path.getNameCount() - 1)) {
                    if (links >= MOST_LINKS) {
                        throw new Failure("cannot follow " + link.path() + ": Too many levels of symbolic links");
                    }
                    place = walk(folder, link.target(), true, links + 1);
                    checkTrust(link, place);
                }
            }
        }
        return place;
    }

    /** A user who can place a link must not be able to aim root at somebody else's file. */
    private static void checkTrust(Entry link, Place target) {
        if (!Self.isRoot() || link.uid() == 0) {
            return;
        }
        Place owned = target;
        while (!owned.node.entry.exists() && owned.parent != null) {
            owned = owned.parent;
        }
        if (owned.node.entry.uid() != link.uid()) {
            String user = SystemAccounts.INSTANCE.userName(link.uid());
            throw new Failure("will not follow the symbolic link " + link.path() + ": it belongs to " + user + ", but "
                    + owned.path + " does not");
        }
    }

    private Place child(Place folder, Path name) {
        Path path = folder.path.resolve(name);
        return new Place(path, reader.child(folder.node, name, path), folder);
    }

    @Override
    public List<Entry> list(Entry folder) {
        return list(folder, node -> {});
    }

    List<Entry> list(Entry folder, Consumer<StagedNode> onRead) {
        Place place = placeOf(folder.path());
        List<Entry> entries = new ArrayList<>();
        for (Map.Entry<Path, StagedNode> child :
                reader.children(place.node, place.path).entrySet()) {
            Entry entry = new Place(place.path.resolve(child.getKey()), child.getValue(), place).read(onRead);
            if (entry.exists()) {
                entries.add(entry);
            }
        }
        return Collections.unmodifiableList(entries);
    }

    /** All that is in a folder, by name. */
    public Map<Path, StagedNode> entriesOf(StagedNode folder) {
        Map<Path, StagedNode> entries = reader.children(folder, folder.entry.path());
        entries.values().removeIf(child -> !child.entry.exists());
        return entries;
    }

    @Override
    public Entry create(Path path, Entry.Type type) {
        Place place = placeOf(path);
        Place above = requireNonNullElse(place.parent, place);
        while (!above.node.entry.exists() && above.parent != null) {
            above = above.parent;
        }
        Entry parent = above.entry();
        int inheritedBit = parent.mode() & SET_GID;
        int gid = inheritedBit == 0 ? Self.GID : parent.gid();
        if (type == Entry.Type.LINK) {
            return Entry.of(place.path, type, 0777, Self.UID, gid);
        }
        int allowed = above.node.modeForNewEntries();
        return Entry.of(
                place.path, type, type == Entry.Type.FOLDER ? allowed | inheritedBit : allowed & 0666, Self.UID, gid);
    }

    /** Lays a change over the view. */
    public void stage(Change change) {
        Place place = placeOf(change.before().path());
        if (change instanceof Change.Become become) {
            if (become.before().type() == become.after().type()
                    && !become.after().isLink()
                    && !become.rules().thisNameOnly()) {
                place.node.entry = become.after();
                if (become.changesOwner()) {
                    // Whether a link may be followed depends on the owner of what it leads to.
                    followed = new HashMap<>();
                }
            } else {
                put(place, made(become.after()));
            }
        } else if (change instanceof Change.Move move) {
            put(placeOf(move.to()), place.node);
            put(place, made(Entry.missing(place.path)));
        } else if (change instanceof Change.HardLink link) {
            put(place, identity(link.file().path()));
        } else if (change instanceof Change.Drain drain) {
            Path copy = drain.to();
            if (copy != null) {
                put(placeOf(copy), made(drain.before().copiedTo(copy)));
            }
            place.node.entry = drain.before().withContent(Content.empty());
        }
    }

    private void put(Place place, StagedNode node) {
        StagedNode folder = requireNonNull(place.parent).node;
        folder.children.put(place.path.getFileName(), node);
        folder.reshaped = true;
        place.node.addedNames--;
        node.addedNames++;
        followed = new HashMap<>();
    }

    /** Makes a file read as this entry, under all its names. */
    public void set(StagedNode file, Entry entry) {
        file.entry = entry;
    }

    /** Looks at a file on disk again. */
    public Entry reread(StagedNode file, Path path) {
        return reader.reread(file, path);
    }

    /** Drops all that was read and staged, after something that may have changed any file. */
    public void forget() {
        reader = new NodeReader();
        followed = new HashMap<>();
        root = readRoot();
    }
}
