package japply.catalog.posix;

import japply.catalog.Digests;
import java.util.concurrent.atomic.AtomicBoolean;

/** Loads what every write needs while the edits are still being planned, which takes about as long. */
public final class HeadStart {
    private static final AtomicBoolean GIVEN = new AtomicBoolean();

    private HeadStart() {}

    public static void give() {
        if (!GIVEN.getAndSet(true)) {
            Thread loader = new Thread(HeadStart::load);
            loader.setDaemon(true);
            // The write meets the same fault, and reports it.
            loader.setUncaughtExceptionHandler((thread, fault) -> {});
            loader.start();
        }
    }

    private static void load() {
        Libc.errno();
        Digests.of("");
    }
}
