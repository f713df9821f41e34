package japply.catalog.run;

import japply.catalog.Failure;
import japply.catalog.Secrets;
import japply.catalog.apply.Applier;
import japply.catalog.apply.Options;
import japply.catalog.disk.Recovery;
import japply.catalog.graph.Catalog;
import japply.catalog.journal.History;
import japply.catalog.journal.Journal;
import japply.catalog.journal.PastRun;
import japply.catalog.machine.LiveMachine;
import japply.catalog.machine.Machine;
import japply.catalog.machine.PreviewMachine;
import japply.catalog.machine.RehearsalMachine;
import japply.catalog.machine.Session;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.PutBack;
import japply.catalog.outcome.Report;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Aftercare;
import japply.catalog.process.CommandRunner;
import japply.catalog.rehearsal.Copy;
import japply.catalog.state.Records;
import japply.catalog.state.RunLock;
import japply.catalog.state.Scratch;
import japply.catalog.state.StateFolder;
import japply.catalog.undo.Undo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run from start to end: the lock, clearing up after killed runs, the applier, a rollback, the journal. */
public final class Engine {
    private final History history;
    private final StateFolder state;
    private final Map<String, String> environment;
    private final Secrets secrets;
    private final Listener listener;
    private final Aftercare aftercare;
    private volatile @Nullable CommandRunner commands;
    private volatile boolean interrupted;
    private @Nullable Copy copy;
    private List<Path> ownFolders = List.of();

    /**
     * What to apply.
     *
     * @param name what the history calls it
     * @param key what tells this manifest from others that use the same state folder
     * @param undo what the catalog was made from, if it puts back a past run
     */
    public record Job(
            Catalog catalog,
            String name,
            String key,
            @Nullable Undo undo) {
        public Job(Catalog catalog, String name, String key) {
            this(catalog, name, key, null);
        }
    }

    public Engine(
            StateFolder state,
            History history,
            Map<String, String> environment,
            Secrets secrets,
            Listener listener,
            Aftercare aftercare) {
        this.aftercare = aftercare;
        this.state = state;
        this.history = history;
        this.environment = environment;
        this.secrets = secrets;
        this.listener = listener;
    }

    /** Ends the running command, and lets the run come to its end without starting anything more. */
    public void interrupt() {
        interrupted = true;
        CommandRunner running = commands;
        if (running != null) {
            running.interrupt();
        }
    }

    /** Says that this process runs in a throw-away copy of the machine. Changes in {@code own} are not reported. */
    public void rehearseIn(Copy current, List<Path> own) {
        copy = current;
        ownFolders = own;
    }

    private Machine machineFor(Options options, Session session) {
        if (options.noop()) {
            return new PreviewMachine(session);
        }
        return copy == null ? new LiveMachine(session) : new RehearsalMachine(session, copy, ownFolders);
    }

    /** Clears up after runs that were killed. */
    private void recover() {
        try {
            Recovery.run(history, listener::remark);
        } catch (Failure e) {
            listener.remark(e.getMessage());
        }
    }

    public Report run(Job job, Options options) {
        job.catalog.warnings().forEach(listener::warn);
        try (RunLock lock = new RunLock(job.key);
                Scratch scratch = new Scratch(environment)) {
            Map<String, String> forCommands = new HashMap<>(environment);
            if (!options.noop()) {
                lock.take(
                        state,
                        environment,
                        () -> listener.remark("waiting for another run of " + secrets.redact(job.name) + " to finish"),
                        () -> interrupted);
                forCommands.put(RunLock.HELD, lock.heldWith(environment));
                recover();
            }
            CommandRunner runner = new CommandRunner(forCommands);
            commands = runner;
            if (interrupted) {
                runner.interrupt();
            }
            Journal journal = history.begin(job.name, secrets);
            try {
                Records records = new Records(state, job.key, listener::remark);
                Listener told = job.undo == null || options.noop() ? listener : job.undo.recordingIn(journal, listener);
                return apply(job, options, new Session(runner, state, records, journal, scratch, secrets, told));
            } finally {
                journal.end();
            }
        }
    }

    private Report apply(Job job, Options options, Session session) {
        Machine machine = machineFor(options, session);
        Applier applier = new Applier(job.catalog, options, machine, secrets, session.listener());
        List<Outcome> outcomes = new ArrayList<>();
        try (machine) {
            outcomes.addAll(applier.run());
        }
        job.catalog.warnings().forEach(listener::warn);
        int own = outcomes.size();
        PutBack putBack = job.undo == null ? PutBack.NOTHING : count(job.undo, outcomes);
        boolean rollBack = options.stopAtFailure() && (Report.isFailure(outcomes) || interrupted);
        if (rollBack && options.noop()) {
            listener.remark("a real run would now put its files back");
        } else if (rollBack) {
            PastRun run = session.journal().soFar();
            Undo undo = new Undo(run, aftercare);
            listener.remark("rolling back");
            session.journal().rollingBack();
            // The rollback gets a command runner of its own, so that the interruption that caused it cannot stop it
            // too.
            Session unstoppable = new Session(
                    new CommandRunner(environment),
                    state,
                    session.records(),
                    session.journal(),
                    session.scratch(),
                    secrets,
                    undo.recordingIn(session.journal(), listener));
            List<Outcome> undone = new Applier(
                            undo.catalog(),
                            new Options(false, List.of(), List.of(), false),
                            new LiveMachine(unstoppable),
                            secrets,
                            unstoppable.listener())
                    .run();
            outcomes.addAll(undone);
            Undo.commandsOf(run).forEach(command -> listener.remark("cannot take back: " + command));
            putBack = count(undo, undone);
            if (putBack.left() == 0) {
                applier.rolledBack();
            }
        }
        if (putBack.left() > 0) {
            session.journal().leftIncomplete();
        }
        return new Report(
                session.journal().id(),
                options.noop(),
                outcomes,
                rollBack,
                session.journal().hasEntries(),
                own,
                putBack);
    }

    private static PutBack count(Undo undo, List<Outcome> outcomes) {
        int left = undo.filesIn(outcomes.stream().filter(outcome -> !Undo.isFinished(outcome)));
        int changedOrLeft = undo.filesIn(outcomes.stream().filter(outcome -> outcome.status() != Status.UNCHANGED));
        return new PutBack(changedOrLeft - left, left);
    }
}
