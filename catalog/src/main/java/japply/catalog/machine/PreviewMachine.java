package japply.catalog.machine;

import japply.catalog.files.Change;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.process.Command;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The machine of {@code --noop}: changes are checked and laid over the files in memory, and commands are left out. */
public final class PreviewMachine extends BaseMachine {
    private Unmade unmade = Unmade.NOTHING;

    public PreviewMachine(Session session) {
        super(session);
    }

    @Override
    public Unmade unmade() {
        return unmade;
    }

    @Override
    public boolean waitFor(Duration duration) {
        return false;
    }

    @Override
    boolean make(Change change, boolean sensitive) {
        session.state().checkWritable();
        boolean contentOnly = change instanceof Change.Become become
                && become.changesContent()
                && become.before().exists()
                && become.before().mode() == become.after().mode();
        leaveOut(contentOnly ? Unmade.CONTENT : Unmade.ENTRIES);
        boolean kept = session.journal().wouldKeep(change);
        files.stage(change);
        return kept;
    }

    private void leaveOut(Unmade more) {
        unmade = more.compareTo(unmade) > 0 ? more : unmade;
    }

    @Override
    String backupRemark(Path copy) {
        return "with a backup";
    }

    @Override
    public void store(Plan.Store store, boolean sensitive) {
        leaveOut(Unmade.CONTENT);
        documents.put(store.document().name(), store.after());
    }

    @Override
    public Optional<Job> prepare(
            List<Execution> executions, Function<Command, String> nameInHistory, @Nullable OutputStream watcher) {
        return Optional.empty();
    }

    @Override
    public boolean tryOut(Runnable check) {
        return false;
    }

    @Override
    public void afterGuard() {
        // The staged files are all that a preview has of its changes, so they are never read afresh.
    }

    @Override
    public void afterCommand() {
        // No command has run.
    }

    @Override
    public void keep(String kind, String key, String value) {
        // A preview leaves nothing for later runs.
    }

    @Override
    public void drop(String kind, String key) {
        // What earlier runs left stays for the real run.
    }

    @Override
    public void log(Path file, String line) {
        // Nothing has changed that could be logged.
    }
}
