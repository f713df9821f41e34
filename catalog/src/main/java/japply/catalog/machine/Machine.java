package japply.catalog.machine;

import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.StagedFiles;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Temp;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import japply.catalog.process.Exit;
import japply.catalog.state.Records;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The machine as a run sees and changes it.
 *
 * <p>{@link LiveMachine} makes each change on disk and runs each command. {@link PreviewMachine} makes the same checks,
 * but only lays the changes over {@link #files()} and leaves the commands out. The applier treats both alike, which is
 * why a preview tells the truth. What a preview has left out is visible in two places only: {@link #unmade()}, and the
 * empty results of {@link #prepare} and {@link #tryOut}.
 */
public interface Machine extends AutoCloseable {
    /** The changes that running servers cannot see, because they were only previewed. */
    enum Unmade {
        NOTHING,
        /** Only the content of files that were there already. */
        CONTENT,
        /** Also new or removed entries, or permissions. */
        ENTRIES
    }

    /** Commands that are ready to run, in any thread. */
    interface Job {
        /** Returns the exit of the last command, or throws the {@link Failure} of the first that failed. */
        Exit run();

        /** To be asked after {@link #run}, however that ended. */
        default Findings findings() {
            return Findings.NONE;
        }
    }

    /** Is told of each change that {@link #change} has made. */
    interface Progress {
        /** Takes what the user should also know of the change, such as where its backup is. */
        void made(List<String> remarks);
    }

    StagedFiles files();

    Accounts accounts();

    Temp temp();

    /** What earlier runs have kept. It is changed through {@link #keep} and {@link #drop}. */
    Records records();

    /** Values that hold until a command has run. */
    Memo untilCommand();

    /** Values that hold until a command has run or a file has changed. */
    Memo untilChange();

    Unmade unmade();

    /** Whether the commands and the code that this machine runs see every change so far, made or only previewed. */
    boolean showsChanges();

    default Reach reach() {
        return Reach.FULL;
    }

    boolean isInterrupted();

    boolean canRun(Command command);

    Content read(Document document);

    /** Runs a command that only reads, and keeps its standard output. */
    Answer ask(Command command);

    /** Runs a guard or a checker, of which only the exit and the messages count. */
    Exit test(Command command);

    /** Runs a checker that alone sees these changes, which are not made. It fails where that cannot be arranged. */
    Exit testWith(List<Change> changes, Command command);

    /** Runs a manifest's code, which then sees the files that a guard sees. */
    <T> T evaluate(Supplier<T> code);

    /** Sleeps. Returns false if waiting is of no use, or if the run is interrupted. */
    boolean waitFor(Duration duration);

    /** Fails if a mount is in the way of any of the changes, so that they do not stop half way. */
    void checkMounts(List<Change> changes);

    /** Makes the changes in order, and stops at the first that fails. Afterwards {@link #files()} shows them. */
    void change(List<Change> changes, Predicate<Path> isSensitive, Progress progress) throws Stale;

    void store(Plan.Store store, boolean sensitive);

    /**
     * Readies commands that change something, or returns nothing if they are left out.
     *
     * @param nameInHistory what the history calls each command
     * @param watcher is given the output as it comes
     */
    Optional<Job> prepare(
            List<Execution> executions, Function<Command, String> nameInHistory, @Nullable OutputStream watcher);

    /** Makes a check that may have effects of its own. Returns false if it is left out. */
    boolean tryOut(Runnable check);

    /** Has the files read afresh, after a guard that may have touched them. */
    void afterGuard();

    /** Has everything read afresh, since a command may have changed anything. */
    void afterCommand();

    void keep(String kind, String key, String value);

    void drop(String kind, String key);

    /** Appends a dated line to a user's log. */
    void log(Path file, String line);

    /** The variables that the run was started with. */
    Map<String, String> environment();

    @Override
    default void close() {}
}
