package japply.catalog.files;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.TwoThreads;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the nodes of the {@link StagedFiles} from disk: each once, and one for all the hard links of a file. */
final class NodeReader {
    private final Map<List<Long>, StagedNode> filesByInode = new HashMap<>();

    /** A reader that knows the copies of the files that this one knows. */
    NodeReader copy(Map<StagedNode, StagedNode> copies) {
        NodeReader copy = new NodeReader();
        filesByInode.forEach((inode, node) -> copy.filesByInode.put(inode, node.copy(copies)));
        return copy;
    }

    StagedNode nodeFor(Entry entry) {
        StagedNode node = new StagedNode(entry, entry);
        StagedNode known = entry.isFile() ? filesByInode.putIfAbsent(inode(entry), node) : null;
        return requireNonNullElse(known, node);
    }

    private static List<Long> inode(Entry entry) {
        Stamp stamp = entry.stamp();
        return stamp == null ? List.of() : List.of(stamp.device(), stamp.inode());
    }

    /** Where a folder's entries lie on disk, which is elsewhere after a staged move. A staged folder has none. */
    private static @Nullable Path placeOnDisk(StagedNode folder) {
        Stamp stamp = folder.entry.stamp();
        return stamp != null && folder.entry.isFolder() ? stamp.path() : null;
    }

    /** @param path where the entry would be, if it is missing */
    StagedNode child(StagedNode folder, Path name, Path path) {
        StagedNode node = folder.children.get(name);
        if (node == null) {
            Path onDisk = placeOnDisk(folder);
            node = nodeFor(onDisk != null ? Entry.read(onDisk.resolve(name)) : Entry.missing(path));
            folder.children.put(name, node);
        }
        return node;
    }

    /** The nodes of the folder at this path, sorted by name. Those that are known to be missing are among them. */
    Map<Path, StagedNode> children(StagedNode folder, Path path) {
        Map<Path, StagedNode> children = new TreeMap<>(folder.children);
        Path onDisk = placeOnDisk(folder);
        List<Path> unread = new ArrayList<>();
        if (onDisk != null) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(onDisk)) {
                for (Path entry : entries) {
                    if (!folder.children.containsKey(entry.getFileName())) {
                        unread.add(entry);
                    }
                }
            } catch (IOException e) {
                throw Failure.cannot("list", path, e);
            }
        }
        Entry[] entries = new Entry[unread.size()];
        int read = TwoThreads.whileTrue(entries.length, i -> {
            entries[i] = Entry.read(unread.get(i));
            return true;
        });
        for (int i = 0; i < entries.length; i++) {
            Path name = unread.get(i).getFileName();
            StagedNode node = nodeFor(i < read ? entries[i] : Entry.read(unread.get(i)));
            folder.children.put(name, node);
            children.put(name, node);
        }
        return children;
    }

    Entry reread(StagedNode file, Path path) {
        filesByInode.remove(inode(file.entry), file);
        file.entry = Entry.read(path);
        file.onDisk = file.entry;
        if (file.entry.isFile()) {
            filesByInode.put(inode(file.entry), file);
        }
        return file.entry;
    }
}
