package japply.catalog.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.TwoThreads;
import japply.catalog.posix.Self;
import japply.catalog.posix.SystemAccounts;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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

    private final Map<List<Long>, StagedNode> filesByInode = new HashMap<>();
    private final Map<Path, Place> followed = new HashMap<>();
    private Place root = readRoot();

    private static Place readRoot() {
        return new Place(ROOT, onDisk(Entry.read(ROOT)), null);
    }

    private static StagedNode onDisk(Entry entry) {
        return new StagedNode(entry, entry);
    }

    private static StagedNode made(Entry entry) {
        return new StagedNode(entry, null);
    }

    /** The same files, in which changes can be tried without touching these. */
    public StagedFiles copy() {
        Map<StagedNode, StagedNode> copies = new HashMap<>();
        StagedFiles copy = new StagedFiles();
        copy.root = new Place(ROOT, root.node.copy(copies), null);
        filesByInode.forEach((inode, node) -> copy.filesByInode.put(inode, node.copy(copies)));
        return copy;
    }

    public StagedNode root() {
        return root.node;
    }

    Entry entry(Path path, Consumer<StagedNode> onRead) {
        return walk(root, path, false, 0).read(onRead);
    }

    @Override
    public Entry entry(Path path) {
        return walk(root, path, false, 0).entry();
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
            place = walk(root, path, true, 0);
            followed.put(path, place);
        }
        return place;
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
        return new Place(path, child(folder.node, name, path), folder);
    }

    private StagedNode child(StagedNode folder, Path name, Path path) {
        StagedNode node = folder.children.get(name);
        if (node == null) {
            Stamp stamp = folder.entry.isFolder() ? folder.entry.stamp() : null;
            node = nodeFor(stamp != null ? Entry.read(stamp.path().resolve(name)) : Entry.missing(path));
            folder.children.put(name, node);
        }
        return node;
    }

    private StagedNode nodeFor(Entry entry) {
        StagedNode node = onDisk(entry);
        StagedNode known = entry.isFile() ? filesByInode.putIfAbsent(inode(entry), node) : null;
        return requireNonNullElse(known, node);
    }

    private static List<Long> inode(Entry entry) {
        Stamp stamp = entry.stamp();
        return stamp == null ? List.of() : List.of(stamp.device(), stamp.inode());
    }

    @Override
    public List<Entry> list(Entry folder) {
        return list(folder, node -> {});
    }

    List<Entry> list(Entry folder, Consumer<StagedNode> onRead) {
        Place place = walk(root, folder.path(), false, 0);
        List<Entry> entries = new ArrayList<>();
        Set<Path> names = namesIn(place.node, place.path);
        readAhead(place.node, names);
        for (Path name : names) {
            Entry entry = child(place, name).read(onRead);
            if (entry.exists()) {
                entries.add(entry);
            }
        }
        return Collections.unmodifiableList(entries);
    }

    private void readAhead(StagedNode folder, Set<Path> names) {
        Stamp stamp = folder.entry.stamp();
        if (stamp != null && folder.entry.isFolder()) {
            List<Path> unread = new ArrayList<>(names);
            unread.removeIf(folder.children::containsKey);
            Entry[] entries = new Entry[unread.size()];
            int read = TwoThreads.whileTrue(entries.length, i -> {
                entries[i] = Entry.read(stamp.path().resolve(unread.get(i)));
                return true;
            });
            for (int i = 0; i < read; i++) {
                folder.children.put(unread.get(i), nodeFor(entries[i]));
            }
        }
    }

    /** All that is in a folder, by name. */
    public Map<Path, StagedNode> entriesOf(StagedNode folder) {
        Path path = folder.entry.path();
        Map<Path, StagedNode> entries = new LinkedHashMap<>();
        for (Path name : namesIn(folder, path)) {
            StagedNode child = child(folder, name, path.resolve(name));
            if (child.entry.exists()) {
                entries.put(name, child);
            }
        }
        return entries;
    }

    private static Set<Path> namesIn(StagedNode folder, Path path) {
        Set<Path> names = new TreeSet<>(folder.children.keySet());
        Stamp stamp = folder.entry.stamp();
        if (stamp != null && folder.entry.isFolder()) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(stamp.path())) {
                entries.forEach(entry -> names.add(entry.getFileName()));
            } catch (IOException e) {
                throw Failure.cannot("list", path, e);
            }
        }
        return names;
    }

    @Override
    public Entry create(Path path, Entry.Type type) {
        Place place = walk(root, path, false, 0);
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
        Place place = walk(root, change.before().path(), false, 0);
        if (change instanceof Change.Become become) {
            if (become.before().type() == become.after().type()
                    && !become.after().isLink()
                    && !become.rules().thisNameOnly()) {
                place.node.entry = become.after();
            } else {
                put(place, made(become.after()));
            }
        } else if (change instanceof Change.Move move) {
            put(walk(root, move.to(), false, 0), place.node);
            put(place, made(Entry.missing(place.path)));
        } else if (change instanceof Change.HardLink link) {
            put(place, identity(link.file().path()));
        } else if (change instanceof Change.Drain drain) {
            Path copy = drain.to();
            if (copy != null) {
                put(walk(root, copy, false, 0), made(drain.before().copiedTo(copy)));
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
        followed.clear();
    }

    /** Makes a file read as this entry, under all its names. */
    public void set(StagedNode file, Entry entry) {
        file.entry = entry;
    }

    /** Looks at a file on disk again. */
    public Entry reread(StagedNode file, Path path) {
        filesByInode.remove(inode(file.entry), file);
        file.entry = Entry.read(path);
        file.onDisk = file.entry;
        if (file.entry.isFile()) {
            filesByInode.put(inode(file.entry), file);
        }
        return file.entry;
    }

    /** Drops all that was read and staged, after something that may have changed any file. */
    public void forget() {
        filesByInode.clear();
        followed.clear();
        root = readRoot();
    }
}
