package japply.cli.report;

import japply.api.LoadedCatalog;
import japply.catalog.Pause;
import japply.catalog.posix.Terminal;
import japply.cli.support.Printable;
import java.io.PrintStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A line on the terminal that says what is taking long. Whoever prints must hold this object's lock and clear it. */
final class LiveLine implements AutoCloseable {
    private static final Duration DELAY = Duration.ofMillis(500);
    private static final Duration TICK = Duration.ofMillis(100);

    private static final int USUAL_COLUMNS = 80;

    /** No character before this one takes two columns. */
    private static final int FIRST_WIDE = 0x1100;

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
            String count = "[" + done + "/" + total + "] ";
            String time = " " + seconds + " s";
            // A line that wraps cannot be drawn over, and some terminals wrap as soon as the last column is filled.
            int room = Terminal.columns().orElse(USUAL_COLUMNS) - 1;
            int forLabel = room - count.length() - time.length();
            String fitted = start(label, forLabel).equals(label) ? label : start(label, forLabel - 3) + "...";
            terminal.print("\r\033[K" + start(count + fitted + time, room));
            terminal.flush();
            shown = true;
        }
        return !closed;
    }

    /** As much of the text as surely fits in so many columns. */
    private static String start(String text, int columns) {
        int end = 0;
        for (int used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            used += text.codePointAt(end) < FIRST_WIDE ? 1 : 2;
            if (used > columns) {
                break;
            }
        }
        return text.substring(0, end);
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
