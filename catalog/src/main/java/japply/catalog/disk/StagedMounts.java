package japply.catalog.disk;

import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.files.StagedNode;
import japply.catalog.files.Stamp;
import japply.catalog.posix.Handle;
import japply.catalog.posix.MountNamespace;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Mounts staged files at their real paths, in a namespace of its own.
 *
 * <p>A changed file is a copy in memory that is bound over the real one. A folder whose entries or permissions change
 * is a folder in memory, into which each unchanged entry is bound. Unlike an overlay, that keeps sockets and other
 * mounts working, and can be done on any file system. All writes go to memory: the real files are only bound.
 */
public final class StagedMounts {
    private static final long MOST_BYTES = 512L << 20;

    private final StagedFiles files;
    private final MountNamespace.Mounter mounter;
    private final Path workshop;
    private final Path store;
    private final Set<StagedNode> differing = new HashSet<>();
    private final Map<StagedNode, Path> copies = new HashMap<>();
    private long bytes;
    private int names;

    private StagedMounts(StagedFiles files, MountNamespace.Mounter mounter, Path workshop) {
        this.files = files;
        this.mounter = mounter;
        this.workshop = workshop;
        this.store = workshop.resolve("files");
    }

    /**
     * A namespace that shows the files as they are staged, or the reason why there can be none.
     *
     * @param workshop where an empty folder can be made; the namespace mounts its own memory there
     */
    public static MountNamespace show(StagedFiles files, Path workshop) throws IOException {
        if (!Self.isRoot()) {
            throw new IOException("only root can show a program other files");
        }
        HardLinkNames.findAll(files);
        Files.createDirectory(workshop);
        return new MountNamespace(mounter -> new StagedMounts(files, mounter, workshop).arrange());
    }

    private void arrange() throws IOException {
        mounter.memory(workshop);
        mounter.hideFromBinds(workshop);
        mounter.memory(Files.createDirectory(store));
        markDiffering(files.root());
        Path root = Files.createDirectory(workshop.resolve("root"));
        mounter.bind(Path.of("/"), root);
        cover(files.root(), root);
        mounter.becomeRoot(root);
    }

    private boolean markDiffering(StagedNode node) {
        boolean differs = node.isAltered() || node.hasOtherEntries();
        for (StagedNode child : node.knownEntries().values()) {
            differs |= markDiffering(child);
        }
        if (differs) {
            differing.add(node);
        }
        return differs;
    }

    /** Mounts over what differs, at a place that shows the node as it is on disk. */
    private void cover(StagedNode node, Path place) throws IOException {
        if (!differing.contains(node)) {
            return;
        } else if (!node.entry().isFolder()) {
            mounter.bind(copyOf(node), place);
        } else if (node.isAltered() || node.hasOtherEntries()) {
            Path folder = Files.createDirectory(workshop.resolve(Integer.toString(++names)));
            mounter.memory(folder);
            fill(node, folder);
            mounter.move(folder, place);
        } else {
            for (Map.Entry<Path, StagedNode> child : node.knownEntries().entrySet()) {
                cover(child.getValue(), place.resolve(child.getKey()));
            }
        }
    }

    private void fill(StagedNode node, Path folder) throws IOException {
        setMetadata(node.entry(), folder);
        for (Map.Entry<Path, StagedNode> child : files.entriesOf(node).entrySet()) {
            make(child.getValue(), folder.resolve(child.getKey()));
        }
    }

    /** Makes an entry of a folder in memory. */
    private void make(StagedNode node, Path place) throws IOException {
        Entry entry = node.entry();
        Stamp stamp = entry.stamp();
        if (entry.isLink()) {
            DiskSteps.build(entry, place);
        } else if (stamp != null && !node.isAltered() && !node.hasOtherEntries()) {
            mounter.bind(stamp.path(), entry.isFolder() ? Files.createDirectory(place) : Files.createFile(place));
            cover(node, place);
        } else if (entry.isFolder()) {
            fill(node, Files.createDirectory(place));
        } else if (node.names() > 1) {
            mounter.bind(copyOf(node), Files.createFile(place));
        } else {
            write(entry, place);
        }
    }

    /** The one copy of a file, with as many names as the file will have. */
    private Path copyOf(StagedNode node) throws IOException {
        Path copy = copies.get(node);
        if (copy == null) {
            copy = store.resolve(Integer.toString(++names));
            write(node.entry(), copy);
            for (int name = 1; name < node.names(); name++) {
                Files.createLink(store.resolve(Integer.toString(++names)), copy);
            }
            copies.put(node, copy);
        }
        return copy;
    }

    private void write(Entry file, Path place) throws IOException {
        bytes += file.content().size();
        if (!file.isFile()) {
            throw new IOException(file.path() + " is " + file.type().words() + ", which cannot be copied");
        } else if (bytes > MOST_BYTES) {
            throw new IOException("the changed files have more than " + (MOST_BYTES >> 20) + " MB");
        }
        try (InputStream in = file.content().open()) {
            Files.copy(in, place);
        }
        setMetadata(file, place);
    }

    private static void setMetadata(Entry entry, Path place) throws IOException {
        try (Handle handle = Handle.open(place)) {
            Metadata.apply(handle, entry, entry.stamp() == null ? entry.wantedExtras() : entry.extras());
        }
    }
}
