package japply.catalog.process;

import japply.catalog.Failure;
import japply.catalog.Pause;
import japply.catalog.Words;
import japply.catalog.posix.Pipe;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The one place that starts processes. It may be used from several threads. */
public final class CommandRunner {
    private static final int POLL_MILLIS = 20;
    private static final int READS_AFTER_EXIT = 16;
    private static final File NOTHING = new File("/dev/null");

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
        ProcessBuilder builder = launch.prepare(command);
        try (Pipe pipe = new Pipe()) {
            builder.redirectError(pipe.writeEnd()).redirectOutput(stdout == null ? pipe.writeEnd() : stdout.toFile());
            Process process = (command.input() == null ? builder.redirectInput(NOTHING) : builder).start();
            pipe.closeWriteEnd();
            if (command.input() != null) {
                feed(process, command.input().get());
            }
            return await(command, process, pipe, watcher);
        } catch (IOException e) {
            throw Failure.cannot("run", "`" + command + "`", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted while `" + command + "` ran");
        }
    }

    private static void feed(Process process, byte[] input) {
        Thread feeder = new Thread(() -> {
            try (OutputStream in = process.getOutputStream()) {
                in.write(input);
            } catch (IOException unread) {
                // A command is free not to read its input.
            }
        });
        feeder.setDaemon(true);
        feeder.start();
    }

    private Exit await(Command command, Process process, Pipe pipe, @Nullable OutputStream watcher)
            throws IOException, InterruptedException {
        Duration timeout = command.context().timeout();
        long start = System.nanoTime();
        Tail tail = new Tail();
        byte[] buffer = new byte[1 << 14];
        int count = 0;
        for (int readsLeft = READS_AFTER_EXIT; readsLeft > 0; ) {
            boolean running = count < 0 ? !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) : process.isAlive();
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
                ProcessTree.end(process);
                String why = interrupted ? "was interrupted" : "timed out after " + Words.seconds(timeout);
                throw new Failure("`" + command + "` " + why).withOutput(tail.toString());
            }
        }
        if (count >= 0) {
            keepDraining(pipe);
        }
        return new Exit(process.exitValue(), tail.toString());
    }

    /** A daemon that still holds the pipe would die at its next write if nobody read it any more. */
    private void keepDraining(Pipe pipe) throws IOException {
        // Opening a pipe by its path waits for a writer, so the daemon's exit must not come in between.
        try (RandomAccessFile writer = new RandomAccessFile(pipe.readEnd(), "rw")) {
            writer.write(new byte[0]);
            launch.prepare(Command.tool(Launch.systemProgram("cat").orElse("cat")))
                    .redirectInput(pipe.readEnd())
                    .redirectOutput(NOTHING)
                    .redirectError(NOTHING)
                    .start();
        }
    }

    public Map<String, String> environment() {
        return launch.inherited();
    }
}
