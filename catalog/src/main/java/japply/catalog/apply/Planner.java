package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.FileView;
import japply.catalog.files.ObservedFiles;
import japply.catalog.files.StagedNode;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Code;
import japply.catalog.plan.Outside;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Queries;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Resource;
import japply.catalog.plan.Temp;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets resources look at the machine. Looking never changes anything: pending work is done between two looks. */
final class Planner {
    /** The pending work that a look may have to wait for. */
    interface Barrier {
        /** Is told of each file that is read. Returns whether another resource's edit of it is still unwritten. */
        boolean isInTheWayOf(Turn reader, StagedNode file);

        boolean isInTheWayOfAccounts();

        boolean isInTheWayOfOutside();

        /** Whether an edit of any file but the turn's own is still unwritten. */
        boolean isInTheWayOfCode(Turn turn);

        void clearTheWay(Turn turn, boolean ownFileToo);
    }

    /** Breaks off a look at something that pending work bears on. */
    private static final class TooEarly extends RuntimeException {
        private final boolean ownFileToo;

        TooEarly(boolean ownFileToo) {
            super(null, null, false, false);
            this.ownFileToo = ownFileToo;
        }
    }

    private final Machine machine;
    private final Sensitivity sensitivity;
    private final Uncertainty uncertainty;
    private final Refreshes refreshes;
    private final ManifestCode manifestCode;
    private final List<Resource> resources = new ArrayList<>();
    private final Set<String> prepared = new HashSet<>();
    private final Set<String> failedPreparations = new HashSet<>();
    private @Nullable Turn joining;

    Planner(
            Catalog catalog,
            Machine machine,
            Sensitivity sensitivity,
            Uncertainty uncertainty,
            Refreshes refreshes,
            ManifestCode manifestCode) {
        this.manifestCode = manifestCode;
        this.machine = machine;
        this.sensitivity = sensitivity;
        this.uncertainty = uncertainty;
        this.refreshes = refreshes;
        for (Declaration declaration : catalog.declarations()) {
            if (!declaration.isBundle()) {
                resources.add(declaration.resource());
            }
        }
    }

    <T> T look(Turn turn, Barrier barrier, Function<View, T> question) {
        while (true) {
            TurnView view = new TurnView(turn, barrier);
            try {
                T answer = Queries.answeredBy(view::query, () -> question.apply(view));
                if (view.brokenOff == null) {
                    return answer;
                }
            } catch (RuntimeException e) {
                if (view.brokenOff == null) {
                    throw e;
                }
            }
            barrier.clearTheWay(turn, Objects.requireNonNull(view.brokenOff).ownFileToo);
        }
    }

    Plan plan(Turn turn, Barrier barrier) {
        uncertainty.startsPlanning(turn);
        Path path = turn.declaration().path();
        if (path != null) {
            machine.reach().doubtAbout(path).ifPresent(reason -> uncertainty.doubt(turn, reason));
        }
        return look(turn, barrier, turn.resource()::plan);
    }

    /** Plans a turn that may join the shared command that is pending. */
    Plan planToJoin(Turn turn, Barrier barrier) {
        joining = turn;
        try {
            return plan(turn, barrier);
        } finally {
            joining = null;
        }
    }

    /** Plans against the files as they are staged. It is for use in the middle of a write, where nothing can wait. */
    Plan planAtOnce(Turn turn) {
        TurnView view = new TurnView(turn, null);
        return Queries.answeredBy(view::query, () -> turn.resource().plan(view));
    }

    /** Has the resource check the machine after its commands, when no edit is pending. */
    void confirm(Turn turn) {
        turn.plan().confirmation().accept(new TurnView(turn, null));
    }

    /** Returns false if this preparation was asked for before. */
    boolean startsPreparing(Plan.Preparation preparation) {
        return prepared.add(preparation.name());
    }

    void failedToPrepare(Plan.Preparation preparation) {
        failedPreparations.add(preparation.name());
    }

    /** Makes this the turn's plan, and describes it while the old content can still be read. */
    void adopt(Turn turn, Plan plan) {
        Failure objection = plan.objection();
        if (objection != null && (turn.isReportOnly() || !SharedCommand.canStartWith(plan))) {
            throw objection;
        } else if (!turn.isReportOnly()) {
            plan.acceptance().run();
        }
        if (turn.declaration().isSensitive()) {
            // A template may have brought a secret only now.
            sensitivity.add(turn.declaration());
        }
        turn.planned(plan, Description.of(turn, plan, sensitivity, uncertainty.accountsFor(turn)));
        uncertainty.passToFiles(turn);
    }

    private final class TurnView implements View, Outside, ObservedFiles.Observer {
        private final Turn turn;
        private final @Nullable Barrier barrier;
        private final FileView files;

        /** What is worked out for all resources does not make this one uncertain. */
        private boolean sharing;

        /** Kept here too, since a manifest's code may catch what is thrown through it. */
        private @Nullable TooEarly brokenOff;

        TurnView(Turn turn, @Nullable Barrier barrier) {
            this.turn = turn;
            this.barrier = barrier;
            this.files = barrier == null ? machine.files() : new ObservedFiles(machine.files(), this);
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

        private Answer query(Command command) {
            awaitAllEdits();
            return manifestCode.askForPlan(turn, command);
        }

        @Override
        public @Nullable Object evaluate(Code code, Object... arguments) {
            if (barrier != null && barrier.isInTheWayOfCode(turn)) {
                throw breakOff(false);
            }
            return manifestCode.runForPlan(turn, this::query, () -> code.evaluate(arguments));
        }

        @Override
        public Temp temp() {
            return machine.temp();
        }

        @Override
        public boolean isRefreshed() {
            return refreshes.isRefreshed(turn);
        }

        @Override
        public boolean isPrepared(String name) {
            return turn.isReportOnly() || prepared.contains(name);
        }

        @Override
        public boolean hasFailed(String preparation) {
            return failedPreparations.contains(preparation);
        }

        @Override
        public boolean mayJoinCommand() {
            return joining == turn;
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
            return machine.records()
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
            return turn.declaration().isSensitive() || sensitivity.covers(path);
        }

        @Override
        public void restsOnCommands() {
            uncertainty.restsOnCommands(turn, turn.declaration().title());
        }

        @Override
        public void restsOnCommands(Path file) {
            uncertainty.restsOnCommands(turn, file.toString());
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
        public void restsOn(Reach.Part part) {
            if (lacks(part)) {
                uncertainty.outOfReach(turn, part.doubt());
            }
        }

        @Override
        public List<Resource> resources() {
            return resources;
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
}
