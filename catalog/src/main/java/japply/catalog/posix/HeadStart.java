package japply.catalog.posix;

import japply.catalog.Digests;
import java.util.concurrent.atomic.AtomicBoolean;

/** Loads the native code that writes need in the background, so that the first write does not wait for it. */
public final class HeadStart {
    private static final AtomicBoolean GIVEN = new AtomicBoolean();

    private HeadStart() {}

    public static void give() {
        if (!GIVEN.getAndSet(true)) {
            Thread loader = new Thread(HeadStart::load);
            loader.setDaemon(true);
            // If loading fails here, it fails again at the first write, which reports it.
            loader.setUncaughtExceptionHandler((thread, fault) -> {});
            loader.start();
        }
    }

    private static void load() {
        Libc.errno();
        Digests.of("");
    }
}
