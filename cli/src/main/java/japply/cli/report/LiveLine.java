package japply.cli.report;

import japply.api.LoadedCatalog;
import japply.catalog.Pause;
import japply.cli.support.Printable;
import java.io.PrintStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A line on the terminal that says what is taking long. Whoever prints must hold this object's lock and clear it. */
final class LiveLine implements AutoCloseable {
    private static final Duration DELAY = Duration.ofMillis(500);
    private static final Duration TICK = Duration.ofMillis(100);

    /** Narrow enough for any terminal, as a line that wraps cannot be drawn over. */
    private static final int LABEL_WIDTH = 50;

    private final PrintStream terminal;
    private int total;
    private LoadedCatalog.@Nullable Member running;
    private long since;
    private int done = -1;
    private boolean shown;
    private boolean closed;

    LiveLine(PrintStream terminal) {
        this.terminal = terminal;
    }

    synchronized void start(int resources) {
        total = resources;
        Thread painter = new Thread(() -> {
            for (Pause.of(DELAY); draw(); ) {
                Pause.of(TICK);
            }
        });
        painter.setDaemon(true);
        painter.start();
    }

    synchronized void started(LoadedCatalog.Member resource) {
        running = resource;
        since = System.nanoTime();
        done++;
    }

    private synchronized boolean draw() {
        if (running != null && !closed) {
            String label = Printable.of(running.label()).replaceAll("\\s", " ");
            long seconds = Duration.ofNanos(System.nanoTime() - since).toSeconds();
            terminal.print("\r\033[K[" + done + "/" + total + "] "
                    + (label.length() > LABEL_WIDTH ? label.substring(0, LABEL_WIDTH) + "..." : label) + " " + seconds
                    + " s");
            terminal.flush();
            shown = true;
        }
        return !closed;
    }

    synchronized void clear() {
        if (shown) {
            terminal.print("\r\033[K");
            terminal.flush();
            shown = false;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }
}
