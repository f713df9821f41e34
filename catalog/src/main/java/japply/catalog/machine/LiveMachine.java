package japply.catalog.machine;

import japply.catalog.Failure;
import japply.catalog.disk.ChangeLog;
import japply.catalog.disk.FileWriter;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.StagedNode;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.process.Command;
import japply.catalog.process.Exit;
import japply.catalog.undo.Progress;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The machine of a real run: changes go to the journal and then to disk, and commands run. */
public class LiveMachine extends BaseMachine {
    private final FileWriter writer;

    public LiveMachine(Session session) {
        super(session);
        this.writer = new FileWriter(session.journal(), access, session.listener()::remark);
    }

    @Override
    public Unmade unmade() {
        return Unmade.NOTHING;
    }

    @Override
    public boolean showsChanges() {
        return true;
    }

    @Override
    public <T> T evaluate(Supplier<T> code) {
        return code.get();
    }

    @Override
    public boolean waitFor(Duration duration) {
        return session.runner().pause(duration);
    }

    @Override
    public void change(List<Change> changes, Predicate<Path> isSensitive, Progress progress) throws Stale {
        // Other files' edits may still be waiting in the staged files, so plain writes leave those as they are.
        Map<Path, StagedNode> written = new HashMap<>();
        boolean onlyFiles = true;
        for (Change change : changes) {
            onlyFiles &= change.writesOneFile();
        }
        for (Change change : onlyFiles ? changes : List.<Change>of()) {
            written.put(change.before().path(), files.identity(change.before().path()));
        }
        try {
            super.change(changes, isSensitive, progress);
        } finally {
            untilChange().clear();
            if (onlyFiles) {
                written.forEach((path, file) -> files.reread(file, path));
            } else {
                files.forget();
            }
        }
    }

    @Override
    List<Boolean> makeGroup(List<Change> changes, Predicate<Path> isSensitive) {
        return writer.makeGroup(changes, isSensitive);
    }

    @Override
    boolean make(Change change, boolean sensitive) throws Stale {
        return writer.make(change, sensitive);
    }

    @Override
    String backupRemark(Path copy) {
        return "backup in " + copy;
    }

    @Override
    public void store(Plan.Store store, boolean sensitive) {
        session.journal().willStore(store.document(), store.before(), store.after(), sensitive);
        try {
            ask(Command.tool(store.document().write()).reading(store.after().bytes()))
                    .requireSuccess();
        } catch (Failure e) {
            session.journal().abandoned();
            throw e;
        }
        session.journal().done();
        documents.clear();
    }

    @Override
    public Optional<Job> prepare(
            List<Execution> executions, Function<Command, String> nameInHistory, @Nullable OutputStream watcher) {
        for (Execution execution : executions) {
            session.journal().ran(nameInHistory.apply(execution.command()));
        }
        return Optional.of(() -> {
            Exit exit = null;
            for (Execution execution : executions) {
                exit = withRetries(execution, watcher);
            }
            return Objects.requireNonNull(exit);
        });
    }

    private Exit withRetries(Execution execution, @Nullable OutputStream watcher) {
        Command command = execution.command();
        for (int attempt = 1; ; attempt++) {
            Exit exit = session.runner().run(command, null, watcher);
            if (execution.returns().contains(exit.code())
                    || execution.unchangedOn().contains(exit.code())) {
                return exit;
            } else if (attempt >= execution.tries()) {
                throw exit.failure(command)
                        .prefixed(execution.tries() > 1 ? "after " + execution.tries() + " tries, " : "");
            }
            session.runner().pause(execution.pause());
        }
    }

    @Override
    public boolean tryOut(Runnable check) {
        check.run();
        return true;
    }

    @Override
    public void afterGuard() {
        files.forget();
    }

    @Override
    public void afterCommand() {
        files.forget();
        mounts.forget();
        untilCommand().clear();
        untilChange().clear();
        documents.clear();
    }

    @Override
    public void keep(String kind, String key, String value) {
        records().write(kind, key, value);
    }

    @Override
    public void drop(String kind, String key) {
        records().delete(kind, key);
    }

    @Override
    public void log(Path file, String line) {
        ChangeLog.append(files.follow(file).path(), line);
    }
}
