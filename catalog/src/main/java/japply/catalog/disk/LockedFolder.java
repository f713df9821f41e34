package japply.catalog.disk;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.Pause;
import japply.catalog.Words;
import japply.catalog.posix.Handle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a change is made in, held open and locked. The lock keeps other runs of japply out, whatever their
 * state folder; going through the handle keeps a link that is swapped in from leading the change elsewhere.
 */
final class LockedFolder implements Closeable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration QUIET_WAIT = Duration.ofMillis(500);
    private static final Duration RETRY = Duration.ofMillis(5);

    private final Handle handle;

    LockedFolder(Path folder, Consumer<String> onWait) throws IOException {
        this(folder);
        try {
            lock(handle, folder, onWait);
        } catch (IOException e) {
            handle.close();
            throw e;
        }
    }

    private LockedFolder(Path folder) throws IOException {
        handle = Handle.open(folder);
        try {
            if (!Files.readSymbolicLink(handle.path()).equals(folder)) {
                throw new IOException("its folder was moved or replaced by a link meanwhile");
            }
        } catch (IOException e) {
            handle.close();
            throw e;
        }
    }

    /** Null if another process holds the lock. */
    static @Nullable LockedFolder ifFree(Path folder) throws IOException {
        LockedFolder opened = new LockedFolder(folder);
        if (opened.handle.tryLock()) {
            return opened;
        }
        opened.close();
        return null;
    }

    static void lock(Handle handle, Path path, Consumer<String> onWait) throws IOException {
        boolean said = false;
        for (long start = System.nanoTime(); !handle.tryLock(); Pause.of(RETRY)) {
            long waited = System.nanoTime() - start;
            if (waited > PATIENCE.toNanos()) {
                throw new IOException(
                        "another process has held the lock on " + path + " for " + Words.seconds(PATIENCE));
            } else if (!said && waited > QUIET_WAIT.toNanos()) {
                onWait.accept("waiting for another process to release its lock on " + path);
                said = true;
            }
        }
    }

    /** A path to an entry of this folder that goes through the open handle. */
    Path reach(Path entry) {
        return handle.path().resolve(nameOf(entry));
    }

    /** Returns false if the name is taken, or the system cannot tell that in the same step. */
    boolean renameToFreeName(Path entry, Path fresh) {
        return handle.renameToFreeName(nameOf(entry), nameOf(fresh));
    }

    private static Path nameOf(Path entry) {
        return requireNonNullElse(entry.getFileName(), Path.of("."));
    }

    void sync() {
        try {
            handle.sync();
        } catch (IOException unsupported) {
            // Some file systems cannot sync a folder. The change is made, and must be reported as made.
        }
    }

    @Override
    public void close() {
        handle.close();
    }
}
