package japply.catalog.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.posix.Handle;
import japply.catalog.state.PrivateFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The bare steps that make or alter one entry. The writers that call them see to the lock and the journal. */
final class DiskSteps {
    private static final int ONE_WRITE = 1 << 17;

    private DiskSteps() {}

    static void alterOrRemove(Change.Become change, Path place) throws IOException {
        Entry after = change.after();
        if (!after.exists()) {
            Files.delete(place);
        } else if (after.isLink()) {
            ownLink(place, after);
        } else if (!change.changesExtras()
                && !(after.wantedExtras() != null && after.extras().hasCapabilities())) {
            try (Handle file = Handle.pin(place)) {
                if (Files.isSymbolicLink(place)) {
                    throw new IOException("it was replaced by a link meanwhile");
                }
                Metadata.apply(file, after, null);
            }
        } else {
            try (Handle file = Handle.open(place)) {
                Metadata.setFlags(file, withoutLocks(after.extras()));
                finish(file, after);
            }
        }
    }

    static void finish(Handle file, Entry after) throws IOException {
        Metadata.apply(file, after, after.extras());
        Metadata.setFlags(file, after.extras().flags());
    }

    static int withoutLocks(Extras extras) {
        return extras.flags() & ~(Extras.IMMUTABLE | Extras.APPEND_ONLY);
    }

    /** Hidden, and ending in a tilde, so that programs which read a whole folder pass over it. */
    static Path temporaryBeside(Path path) {
        return path.resolveSibling(
                ".japply-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "~");
    }

    static void setFlags(Path place, int flags) throws IOException {
        try (Handle file = Handle.open(place)) {
            Metadata.setFlags(file, flags);
        }
    }

    /** Until it has its own owner and mode, only this user can read it. */
    static void build(Entry entry, Path place) throws IOException {
        try (Handle file = buildUnsynced(entry, place)) {
            if (file != null) {
                file.sync();
            }
        }
    }

    /** Returns the open file or folder, which is yet to be synced. A link has none. */
    static @Nullable Handle buildUnsynced(Entry entry, Path place) throws IOException {
        if (entry.target() != null) {
            ownLink(Files.createSymbolicLink(place, entry.target()), entry);
            return null;
        }
        // Something new keeps the ACL and label that its folder gives it.
        Extras extras = entry.stamp() == null ? entry.wantedExtras() : entry.extras();
        Handle file = entry.isFolder() ? Handle.open(PrivateFiles.makeFolder(place)) : Handle.create(place);
        try {
            if (extras != null && withoutLocks(extras) != 0) {
                Metadata.setFlags(file, withoutLocks(extras));
            }
            if (entry.isFile() && entry.content().size() <= ONE_WRITE) {
                file.write(entry.content().bytes());
            } else if (entry.isFile()) {
                try (InputStream in = entry.content().open();
                        OutputStream out = Files.newOutputStream(file.path(), StandardOpenOption.WRITE)) {
                    // In pieces, since the JDK would copy content that is in memory once more as a whole.
                    IOUtils.copyLarge(in, out, new byte[ONE_WRITE]);
                }
            }
            // Most new files need no more than an owner and a mode, which can be set without looking first.
            if (extras != null
                    || entry.modified() != null
                    || !file.setOwnerAndMode(entry.uid(), entry.gid(), entry.mode())) {
                Metadata.apply(file, entry, extras);
            }
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static void ownLink(Path link, Entry wanted) throws IOException {
        Files.setAttribute(link, "unix:uid", wanted.uid(), NOFOLLOW_LINKS);
        Files.setAttribute(link, "unix:gid", wanted.gid(), NOFOLLOW_LINKS);
    }
}
