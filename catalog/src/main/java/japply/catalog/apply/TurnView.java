package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.FileView;
import japply.catalog.files.ObservedFiles;
import japply.catalog.files.StagedNode;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Code;
import japply.catalog.plan.Outside;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Resource;
import japply.catalog.plan.Temp;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import japply.catalog.state.Records;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one turn sees of the machine during one look. It breaks the look off where pending work is in the way. */
final class TurnView implements View, Outside, ObservedFiles.Observer {
    /** What all views of a run draw on. */
    record Run(
            Machine machine,
            Sensitivity sensitivity,
            Uncertainty uncertainty,
            Refreshes refreshes,
            ManifestCode manifestCode,
            List<Resource> resources) {}

    /** Breaks off a look at something that pending work bears on. */
    private static final class TooEarly extends RuntimeException {
        private final boolean ownFileToo;

        TooEarly(boolean ownFileToo) {
            super(null, null, false, false);
            this.ownFileToo = ownFileToo;
        }
    }

    private final Planner planner;
    private final Run run;
    private final Machine machine;
    private final Uncertainty uncertainty;
    private final Turn turn;
    private final @Nullable Barrier barrier;
    private final FileView files;

    /** What is worked out for all resources does not make this one uncertain. */
    private boolean sharing;

    /** Kept here too, since a manifest's code may catch what is thrown through it. */
    private @Nullable TooEarly brokenOff;

    TurnView(Planner planner, Run run, Turn turn, @Nullable Barrier barrier) {
        this.planner = planner;
        this.run = run;
        this.machine = run.machine;
        this.uncertainty = run.uncertainty;
        this.turn = turn;
        this.barrier = barrier;
        this.files = barrier == null ? machine.files() : new ObservedFiles(machine.files(), this);
    }

    boolean wasBrokenOff() {
        return brokenOff != null;
    }

    /** Has the work done that broke this look off. */
    void clearTheWay() {
        Objects.requireNonNull(barrier).clearTheWay(turn, Objects.requireNonNull(brokenOff).ownFileToo);
    }

    @Override
    public void reads(StagedNode file) {
        if (barrier != null && barrier.isInTheWayOf(turn, file)) {
            throw breakOff(false);
        } else if (!sharing) {
            uncertainty.reads(turn, file);
        }
    }

    @Override
    public boolean assumes(List<Path> folders) {
        return uncertainty.assumeFolders(turn, folders);
    }

    @Override
    public FileView files() {
        return files;
    }

    @Override
    public Accounts accounts() {
        if (barrier != null && barrier.isInTheWayOfAccounts()) {
            throw breakOff(true);
        }
        return uncertainty.accountsFor(turn);
    }

    @Override
    public Outside outside() {
        awaitAllEdits();
        uncertainty.asksOutside(turn);
        return this;
    }

    private void awaitAllEdits() {
        if (barrier != null && barrier.isInTheWayOfOutside()) {
            throw breakOff(true);
        }
    }

    private TooEarly breakOff(boolean ownFileToo) {
        brokenOff = new TooEarly(ownFileToo);
        return brokenOff;
    }

    Answer query(Command command) {
        awaitAllEdits();
        return run.manifestCode.askForPlan(turn, command);
    }

    @Override
    public @Nullable Object evaluate(Code code, Object... arguments) {
        if (barrier != null && barrier.isInTheWayOfCode(turn)) {
            throw breakOff(false);
        }
        return run.manifestCode.runForPlan(turn, this::query, () -> code.evaluate(arguments));
    }

    @Override
    public Temp temp() {
        return machine.temp();
    }

    @Override
    public boolean isRefreshed() {
        return run.refreshes.isRefreshed(turn);
    }

    @Override
    public boolean isPrepared(String name) {
        return turn.isReportOnly() || planner.isPrepared(name);
    }

    @Override
    public boolean hasFailed(String preparation) {
        return planner.hasFailed(preparation);
    }

    @Override
    public boolean mayJoinCommand() {
        return planner.isJoining(turn);
    }

    @Override
    public boolean canRun(Command command) {
        return machine.canRun(command);
    }

    @Override
    public Content read(Document document) {
        return machine.read(document);
    }

    @Override
    public Optional<String> remembered() {
        String name = turn.resource().sharedMemory();
        Optional<String> shared =
                name == null ? Optional.empty() : machine.records().read(Records.SHARED, name);
        return shared.isPresent()
                ? shared
                : machine.records()
                        .read(OutcomeRecords.MEMORY, turn.declaration().identity());
    }

    @Override
    public Failure damagedMemory() {
        return machine.records()
                .damaged(OutcomeRecords.MEMORY, turn.declaration().identity());
    }

    @Override
    public <T> T shared(String key, Class<T> type, Supplier<T> compute) {
        boolean outer = sharing;
        sharing = true;
        try {
            return machine.untilCommand().get(key, type, compute);
        } finally {
            sharing = outer;
        }
    }

    @Override
    public boolean isSensitive(Path path) {
        return turn.declaration().isSensitive() || run.sensitivity.covers(path);
    }

    @Override
    public void restsOnCommands() {
        uncertainty.restsOnCommands(turn, turn.declaration().title());
    }

    @Override
    public void restsOnCommands(Path file) {
        uncertainty.restsOnCommands(turn, file.toString());
        uncertainty.looksAt(turn, file);
    }

    @Override
    public void restsOnPackages(Path file) {
        uncertainty.restsOnPackages(turn, file);
    }

    @Override
    public boolean lacks(Reach.Part part) {
        return machine.reach().lacks(part);
    }

    @Override
    public Path mountTable() {
        return machine.reach().mountTable();
    }

    @Override
    public void restsOn(Reach.Part part) {
        if (lacks(part)) {
            uncertainty.outOfReach(turn, part.doubt());
        }
    }

    @Override
    public List<Resource> resources() {
        return run.resources;
    }

    @Override
    public Optional<String> variable(String name) {
        return Optional.ofNullable(machine.environment().get(name)).filter(value -> !value.isEmpty());
    }

    @Override
    public Answer ask(Command command) {
        return machine.ask(command);
    }

    @Override
    public <T> T once(String key, Class<T> type, Supplier<T> compute) {
        return machine.untilChange().get(key, type, compute);
    }

    @Override
    public boolean waitFor(Duration duration) {
        return machine.waitFor(duration);
    }

    @Override
    public void restsOnChanges(String reader) {
        uncertainty.restsOnChanges(turn, reader);
    }
}
