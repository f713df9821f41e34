package japply.catalog.run;

import japply.catalog.Warning;
import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Queries;
import japply.catalog.process.Command;
import japply.catalog.process.CommandRunner;
import japply.catalog.process.Exit;
import japply.catalog.rehearsal.Copy;
import japply.catalog.rehearsal.Limits;
import japply.catalog.state.Scratch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Answers the queries that manifests make while they are loaded, when there is no run yet.
 *
 * @param doubts gets a warning for each answer that the real machine may give differently from a rehearsal's copy
 */
public record EarlyQueries(Map<String, String> environment, List<Warning> doubts) implements Queries.Asker {
    private static final long SECONDS_TO_END = 10;

    @Override
    public Answer ask(Command command) {
        CommandRunner runner = new CommandRunner(environment);
        CountDownLatch ended = new CountDownLatch(1);
        // Nothing else handles Ctrl-C before the run starts, and the command would outlive japply.
        Thread onSignal = new Thread(() -> {
            runner.interrupt();
            try {
                ended.await(SECONDS_TO_END, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        try (Scratch scratch = new Scratch(environment)) {
            Runtime.getRuntime().addShutdownHook(onSignal);
            Path stdout = scratch.file("stdout");
            Exit exit = runner.run(command, stdout, null);
            Copy.current(environment)
                    .flatMap(copy -> new Limits(copy).doubtAbout(command, exit))
                    .ifPresent(reason -> doubts.add(new Warning(
                            null, "the query `" + command + "` may get another answer in a real run: " + reason)));
            return new Answer(command, exit, Entry.read(stdout).content()).inMemory();
        } finally {
            ended.countDown();
            removeHook(onSignal);
        }
    }

    private static void removeHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running already.
        }
    }
}
