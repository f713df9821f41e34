package japply.catalog.process;

import japply.catalog.Failure;
import japply.catalog.Pause;
import japply.catalog.Words;
import japply.catalog.posix.Child;
import japply.catalog.posix.Pipe;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one place that starts processes. It may be used from several threads. */
public final class CommandRunner {
    private static final int POLL_MILLIS = 20;
    private static final int READS_AFTER_EXIT = 16;
    private static final long SHORTEST_NAP_NANOS = 20_000;

    private final Launch launch;
    private volatile boolean interrupted;

    public CommandRunner(Map<String, String> environment) {
        this.launch = new Launch(environment);
    }

    /** The folders that a command's program is looked for in. */
    public List<String> searchPath(Context context) {
        return List.of(launch.searchPath(context).split(":", -1));
    }

    /** Ends what is running and refuses to start more. */
    public void interrupt() {
        interrupted = true;
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    /** Sleeps, unless and until the run is interrupted; then it returns false. */
    public boolean pause(Duration duration) {
        for (long left = duration.toMillis(); left > 0 && !interrupted; left -= POLL_MILLIS) {
            Pause.of(Duration.ofMillis(Math.min(left, POLL_MILLIS)));
        }
        return !interrupted;
    }

    public Exit run(Command command) {
        return run(command, null, null);
    }

    /**
     * Runs a command to its end.
     *
     * @param stdout a file that takes its standard output, which is otherwise merged with its errors
     * @param watcher is given the output as it comes
     */
    public Exit run(Command command, @Nullable Path stdout, @Nullable OutputStream watcher) {
        if (interrupted) {
            throw new Failure("interrupted before `" + command + "` was started");
        }
        try (Pipe pipe = new Pipe()) {
            Child child = start(command, pipe, stdout);
            pipe.closeWriteEnd();
            return await(command, child, pipe, watcher);
        } catch (IOException e) {
            throw Failure.cannot("run", "`" + command + "`", e);
        }
    }

    private Child start(Command command, Pipe output, @Nullable Path stdout) throws IOException {
        if (command.input() == null) {
            return launch.start(command, Child.NOTHING, output.writeEnd(), stdout);
        }
        byte[] bytes = command.input().get();
        Pipe input = new Pipe();
        try {
            Child child = launch.start(command, input.readEnd(), output.writeEnd(), stdout);
            inBackground(() -> input.feed(bytes));
            return child;
        } catch (IOException | RuntimeException e) {
            input.close();
            throw e;
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
    }

    private Exit await(Command command, Child child, Pipe pipe, @Nullable OutputStream watcher) throws IOException {
        Duration timeout = command.context().timeout();
        long nap = SHORTEST_NAP_NANOS;
        long start = System.nanoTime();
        Tail tail = new Tail();
        byte[] buffer = new byte[1 << 14];
        int count = 0;
        for (int readsLeft = READS_AFTER_EXIT; readsLeft > 0; ) {
            boolean running = child.isRunning();
            if (running && count < 0) {
                // A program that has closed its output is nearly always about to end.
                LockSupport.parkNanos(nap);
                nap = Math.min(2 * nap, TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
            count = count < 0 ? count : pipe.read(buffer, running ? POLL_MILLIS : 0);
            if (count > 0) {
                tail.add(buffer, count);
                if (watcher != null) {
                    watcher.write(buffer, 0, count);
                }
            }
            if (!running) {
                readsLeft = count > 0 ? readsLeft - 1 : 0;
            } else if (interrupted || (!timeout.isZero() && System.nanoTime() - start > timeout.toNanos())) {
                ProcessHandle.of(child.pid()).ifPresent(ProcessTree::end);
                // Asking collects it if it has ended, which a background thread may not do before japply exits.
                if (child.isRunning()) {
                    inBackground(() -> collect(child));
                }
                String why = interrupted ? "was interrupted" : "timed out after " + Words.seconds(timeout);
                throw new Failure("`" + command + "` " + why).withOutput(tail.toString());
            }
        }
        if (count >= 0) {
            keepDraining(pipe);
        }
        return new Exit(child.exitCode(), tail.toString());
    }

    /** A daemon that still holds the pipe would die at its next write if nobody read it any more. */
    private void keepDraining(Pipe pipe) throws IOException {
        Child reader = launch.start(Command.tool("cat"), pipe.readEnd(), Child.NOTHING, null);
        inBackground(() -> collect(reader));
    }

    private static void collect(Child child) {
        try {
            child.exitCode();
        } catch (IOException goneAlready) {
            // It was only waited for so that it leaves no zombie.
        }
    }

    public Map<String, String> environment() {
        return launch.inherited();
    }
}
