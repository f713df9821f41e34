package japply.catalog.machine;

import japply.catalog.Failure;
import japply.catalog.disk.StagedMounts;
import japply.catalog.files.Change;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.MountNamespace;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.process.Exit;
import japply.catalog.process.Sights;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The machine of {@code --noop}: changes are checked and laid over the files in memory, and commands are left out.
 * Guards and other commands that only read run in a namespace that shows them those changes, where one can be had.
 */
public final class PreviewMachine extends BaseMachine {
    private Unmade unmade = Unmade.NOTHING;
    private boolean documentsStaged;
    private boolean accountsStaged;
    private @Nullable MountNamespace namespace;
    private boolean namespaceIsOutOfDate;
    private boolean namespaceFailed;

    public PreviewMachine(Session session) {
        super(session);
    }

    @Override
    public Unmade unmade() {
        return unmade;
    }

    /** The staged files are shown with mounts, which mislead a command that asks what is mounted. */
    @Override
    public Reach reach() {
        return namespace == null ? Reach.FULL : new AmongStagedMounts();
    }

    private static final class AmongStagedMounts implements Reach {
        @Override
        public Optional<String> doubtAbout(Command command, Exit exit) {
            return Sights.MOUNTS.isSeenBy(command.toString())
                    ? Optional.of("the preview's own mounts, which show the changes above, may mislead it")
                    : Optional.empty();
        }
    }

    @Override
    public boolean showsChanges() {
        namespace();
        return !namespaceFailed && !documentsStaged;
    }

    /** Null while nothing is staged, and where it cannot be had. */
    private @Nullable MountNamespace namespace() {
        if (namespaceIsOutOfDate) {
            close();
            namespaceIsOutOfDate = false;
            try {
                namespace = Self.isRoot()
                        ? StagedMounts.show(files, session.scratch().file("mounts"))
                        : null;
            } catch (IOException | Failure leavesGuardsUncertain) {
                namespace = null;
            }
            namespaceFailed = namespace == null;
        }
        return namespace;
    }

    @Override
    public void close() {
        if (namespace != null) {
            namespace.close();
            namespace = null;
        }
    }

    @Override
    public <T> T evaluate(Supplier<T> code) {
        MountNamespace current = namespace();
        return current == null ? code.get() : current.call(code);
    }

    @Override
    public Answer ask(Command command) {
        Command shown = namespace() == null ? command : forNamespace(command);
        return evaluate(() -> super.ask(shown));
    }

    @Override
    public Exit test(Command command) {
        Command shown = namespace() == null ? command : forNamespace(command);
        return evaluate(() -> super.test(shown));
    }

    @Override
    public Accounts accounts() {
        Accounts system = super.accounts();
        return !accountsStaged
                ? system
                : new Accounts() {
                    @Override
                    public Optional<Accounts.User> findUser(String nameOrNumber) {
                        return evaluate(() -> system.findUser(nameOrNumber));
                    }

                    @Override
                    public Optional<Accounts.Group> findGroup(String nameOrNumber) {
                        return evaluate(() -> system.findGroup(nameOrNumber));
                    }
                };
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
        namespaceIsOutOfDate = true;
        accountsStaged |= Accounts.FILES.contains(change.before().path().toString());
        untilChange().clear();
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
        documentsStaged = true;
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
