package japply.catalog.disk;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.files.Stamp;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** What the system will allow, asked before a change is made or previewed, and how a file has to be written. */
public final class Access {
    private static final int STICKY = 01000;

    private final Mounts mounts;

    public Access(Mounts mounts) {
        this.mounts = mounts;
    }

    /** Whether the folders are on one file system, of a kind that puts everything on disk when it is synced. */
    boolean shareOneDisk(Set<Path> folders) {
        Set<Path> points = new HashSet<>();
        for (Path folder : folders) {
            points.add(mounts.mountOf(folder));
        }
        return points.size() == 1
                && Set.of("ext3", "ext4", "xfs", "btrfs")
                        .contains(mounts.typeAt(points.iterator().next()));
    }

    /** Fails as the change itself would, for want of permission or on a read-only or immutable file. */
    public void check(Change change) {
        Entry before = change.before();
        try {
            if (change instanceof Change.Become become) {
                checkBecome(become);
            } else if (change instanceof Change.Drain) {
                checkUnlocked(before);
                checkWritable(before.path());
                Privileges.checkKeepable(before);
                checkWritable(folderOnDisk(before.folder()));
            } else {
                checkUnlocked(before);
                checkNameCanGo(before);
                checkWritable(folderOnDisk(
                        change instanceof Change.Move move
                                ? requireNonNull(move.to().getParent())
                                : before.folder()));
            }
        } catch (IOException e) {
            throw Failure.cannot("change", before.path(), e);
        }
    }

    private void checkBecome(Change.Become change) throws IOException {
        Entry before = change.before();
        Entry after = change.after();
        boolean unlocks = after.wantedExtras() != null && !after.extras().isLocked();
        if (!unlocks && !(change.onlyMetadata() && before.mode() == after.mode() && !change.changesOwner())) {
            checkUnlocked(before);
        }
        boolean stays = before.type() == after.type();
        if (!Self.isRoot() && after.exists()) {
            boolean newMetadata = !stays || change.changesOwner() || before.mode() != after.mode();
            boolean newGroup = after.gid() != (stays ? before : Entry.read(folderOnDisk(before.folder()))).gid()
                    && !Self.isInGroup(after.gid());
            if (newMetadata && (after.uid() != Self.UID || newGroup || (stays && before.uid() != Self.UID))) {
                throw new IOException("Operation not permitted: only root can set this owner, group or mode");
            }
        }
        if (change.onlyMetadata()) {
            checkMount(before);
        } else if (isWrittenInPlace(change)) {
            checkWritable(before.path());
            Privileges.checkKeepable(after);
        } else {
            checkNameCanGo(before);
        }
    }

    private static void checkNameCanGo(Entry entry) throws IOException {
        Path onDisk = folderOnDisk(entry.folder());
        checkWritable(onDisk);
        Entry folder = Self.isRoot() || !entry.exists() || entry.uid() == Self.UID ? null : Entry.read(onDisk);
        if (folder != null && (folder.mode() & STICKY) != 0 && folder.uid() != Self.UID) {
            throw new IOException("Operation not permitted: its folder is sticky, and it is another user's");
        }
    }

    private static void checkUnlocked(Entry entry) throws IOException {
        Extras extras = entry.extras();
        if (extras.isLocked()) {
            boolean immutable = (extras.flags() & Extras.IMMUTABLE) != 0;
            throw new IOException("Operation not permitted: it is "
                    + (immutable ? "immutable (chattr +i)" : "append-only (chattr +a)"));
        }
    }

    private static void checkMount(Entry entry) throws IOException {
        try {
            checkWritable(entry.isLink() ? entry.folder() : entry.path());
        } catch (IOException e) {
            if (Failure.reason(e).startsWith("Read-only")) {
                throw e;
            }
        }
    }

    private static void checkWritable(Path path) throws IOException {
        path.getFileSystem().provider().checkAccess(Files.exists(path) ? path : folderOnDisk(path), AccessMode.WRITE);
    }

    /** What is only staged so far, perhaps in the place of a file, is judged by the nearest folder that is on disk. */
    private static Path folderOnDisk(Path path) {
        Path folder = path;
        while (!Files.isDirectory(folder)) {
            folder = requireNonNull(folder.getParent());
        }
        return folder;
    }

    /** Whether it must be overwritten, since a replacement would lose its hard links, its bind mount or its owner. */
    boolean isWrittenInPlace(Change.Become change) {
        Entry before = change.before();
        Stamp stamp = before.stamp();
        if (stamp == null || !before.isFile() || !change.after().isFile()) {
            return false;
        } else if (stamp.links() > 1) {
            return !change.rules().thisNameOnly();
        }
        return (!Self.isRoot()
                        && (before.uid() != Self.UID
                                || !Self.isInGroup(change.after().gid())))
                || (change.rules().unsafeWrites() && !Files.isWritable(before.folder()))
                || mounts.isMountPoint(before.path());
    }
}
