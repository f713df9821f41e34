package japply.catalog.posix;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import japply.catalog.DeepThread;
import japply.catalog.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread with mounts of its own. Linux keeps them for each thread, and hands them on to the programs that it starts.
 * No other thread or process sees them, and they vanish with the thread, however the process ends.
 */
public final class MountNamespace implements AutoCloseable {
    private static final int CLONE_NEWNS = 0x20000;
    private static final int BIND = 0x1000;
    private static final int MOVE = 0x2000;
    private static final int RECURSIVE = 0x4000;
    private static final int UNBINDABLE = 0x20000;
    private static final int SLAVE = 0x80000;
    private static final int DETACH = 2;

    /** Arranges the mounts, on the namespace's thread. */
    public interface Setup {
        void arrange(Mounter mounter) throws IOException;
    }

    private volatile @Nullable Thread own;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        // Guard closures run here, and need as much stack as on the run's own thread.
        Thread fresh = new DeepThread(work, "japply namespace");
        fresh.setDaemon(true);
        own = fresh;
        return fresh;
    });

    /** Throws the system's reason where namespaces cannot be had, or where the setup fails. */
    public MountNamespace(Setup setup) throws IOException {
        boolean ready = false;
        try {
            call(() -> {
                try {
                    Libc.check(Calls.unshare(CLONE_NEWNS));
                    // The machine's later mounts arrive here, and nothing that is mounted here reaches the machine.
                    mount(null, Path.of("/"), null, RECURSIVE | SLAVE);
                    setup.arrange(new Mounter());
                    return true;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            ready = true;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            if (!ready) {
                close();
            }
        }
    }

    /** Does the work on the namespace's thread, and throws what the work throws. */
    public <T> T call(Supplier<T> work) {
        if (Thread.currentThread().equals(own)) {
            return work.get();
        }
        try {
            return CompletableFuture.supplyAsync(work, thread).join();
        } catch (CompletionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw cause instanceof RuntimeException exception ? exception : Failure.of(cause);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    private static void mount(@Nullable Path source, Path target, @Nullable String type, int flags) throws IOException {
        Libc.check(Calls.mount(
                source == null ? Libc.string("japply") : PathBytes.forC(source),
                PathBytes.forC(target),
                type,
                Libc.cLong(flags),
                type == null ? null : "mode=700"));
    }

    /** The ways to mount. Only a {@link Setup} gets one, so none can touch the machine's own mounts. */
    public static final class Mounter {
        private Mounter() {}

        /** Mounts an empty folder in memory, which only this user can enter. */
        public void memory(Path at) throws IOException {
            mount(null, at, "tmpfs", 0);
        }

        /** Keeps a mount, and all below it, out of later binds of the folders above it. */
        public void hideFromBinds(Path mount) throws IOException {
            mount(null, mount, null, UNBINDABLE);
        }

        /** Shows a file, a socket or a folder with all its mounts at another place too. */
        public void bind(Path source, Path at) throws IOException {
            mount(source, at, null, BIND | RECURSIVE);
        }

        public void move(Path mount, Path to) throws IOException {
            mount(mount, to, null, MOVE);
        }

        /** Makes this mount the root, and lets go of all mounts outside it. */
        public void becomeRoot(Path mount) throws IOException {
            byte[] here = Libc.string(".");
            Libc.check(Calls.chdir(PathBytes.forC(mount)));
            Libc.check(Calls.pivotRoot(here, here));
            Libc.check(Calls.umount2(here, DETACH));
            if (Calls.chdir(PathBytes.forC(Path.of("").toAbsolutePath())) != 0) {
                Libc.check(Calls.chdir(Libc.string("/")));
            }
        }
    }

    private static final class Calls {
        static {
            // This has Libc tell JNA where its own library lies.
            Libc.errno();
            FunctionMapper names = (library, method) -> method.getName().replace("pivotRoot", "pivot_root");
            Native.register(
                    Calls.class,
                    NativeLibrary.getInstance(Platform.C_LIBRARY_NAME, Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
        }

        static native int unshare(int flags);

        static native int mount(
                byte[] source, byte[] target, @Nullable String type, NativeLong flags, @Nullable String options);

        static native int umount2(byte[] target, int flags);

        static native int pivotRoot(byte[] fresh, byte[] old);

        static native int chdir(byte[] folder);
    }
}
