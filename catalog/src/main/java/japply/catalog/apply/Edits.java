package japply.catalog.apply;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.posix.HeadStart;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the edits of each file, so that a run of them is one write, and only reports them once it is made. */
final class Edits {
    /** Each retry means that another writer got through, so only a very busy file uses them up. */
    private static final int MOST_TRIES = 30;

    private final Machine machine;
    private final Ledger ledger;
    private final Function<Turn, View> views;
    private final Map<StagedFiles.Node, Batch> open = new LinkedHashMap<>();

    /** For each path, the unguarded resources so far that have a say in what is at or below it. */
    private final Map<Path, List<Turn>> managers = new HashMap<>();

    private final Map<Path, String> doubts = new HashMap<>();

    Edits(Machine machine, Ledger ledger, Function<Turn, View> views) {
        this.machine = machine;
        this.ledger = ledger;
        this.views = views;
    }

    /** The open batch of the file that the turn manages, if any. */
    Turn.@Nullable Deferred batchOf(Turn turn) {
        Path path = turn.declaration.path();
        try {
            return path != null && turn.resource().managesContent() ? open.get(machine.files.identity(path)) : null;
        } catch (Failure reportedAtItsTurn) {
            return null;
        }
    }

    /** Whether the plan does no more than write the turn's own file. */
    static boolean isEdit(Turn turn) {
        List<Change> changes = turn.plan.changes();
        return turn.resource().managesContent()
                && turn.plan.executions().isEmpty()
                && (changes.isEmpty()
                        || (changes.size() == 1
                                && changes.get(0) instanceof Change.Become become
                                && become.after().isFile()
                                && (become.before().isFile() || !become.before().exists())));
    }

    /** Adds a turn that {@link #isEdit} to its file's batch. */
    void add(Turn turn) {
        Path path = requireNonNull(turn.declaration.path());
        StagedFiles.Node file = machine.files.identity(path);
        Batch batch = open.computeIfAbsent(file, key -> new Batch(file, machine.files.follow(path)));
        batch.stage(turn);
        batch.members.add(turn);
        turn.deferred = batch;
        enrol(turn, batch.base.path());
    }

    /** A resource that removes a file or copies a tree would take back the later edits there on every run. */
    void enrolOwner(Turn turn) {
        Path path = turn.declaration.path();
        if (path != null
                && !turn.resource().managesContent()
                && turn.resource().provides().contains(Need.file(path))) {
            enrol(turn, machine.files.entry(path).path());
        }
    }

    private void enrol(Turn turn, Path file) {
        if (!Gates.isGuarded(turn)) {
            managers.computeIfAbsent(file, key -> new ArrayList<>()).add(turn);
        }
    }

    private Optional<Settling.Quarrel> quarrelOver(Entry result, List<Turn> editors) {
        List<Turn> settled = new ArrayList<>();
        for (Path path = result.path(); path != null; path = path.getParent()) {
            settled.addAll(0, managers.getOrDefault(path, List.of()));
        }
        settled.removeIf(turn -> turn.status == Status.FAILED || turn.status == Status.SKIPPED);
        return new Settling(machine.files, result, settled, views).check(editors);
    }

    /** An edit that has to make folders first is written on its own, but must settle like any other. */
    void checkSettles(Turn turn) {
        List<Change> changes = turn.plan.changes();
        if (turn.resource().managesContent()
                && changes.get(changes.size() - 1) instanceof Change.Become last
                && last.after().isFile()) {
            enrol(turn, last.after().path());
            try {
                quarrelOver(last.after(), List.of(turn)).ifPresent(quarrel -> {
                    throw quarrel.failure();
                });
            } finally {
                machine.files.set(machine.files.identity(last.before().path()), last.before());
            }
        }
    }

    /** An edit that a preview is unsure of makes it unsure of the file's later edits too. */
    void shareDoubt(Turn turn) {
        Path path = turn.declaration.path();
        if (machine.preview && path != null) {
            String doubt = turn.doubt.isEmpty() ? doubts.get(path) : doubts.putIfAbsent(path, turn.doubt);
            if (doubt != null) {
                turn.doubt(doubt);
            }
        }
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    void flush() {
        flushAllBut(null);
    }

    void flushAllBut(Turn.@Nullable Deferred kept) {
        for (Batch batch : List.copyOf(open.values())) {
            if (batch != kept) {
                batch.complete();
            }
        }
    }

    private final class Batch implements Turn.Deferred {
        private final StagedFiles.Node file;
        private final List<Turn> members = new ArrayList<>();
        private Entry base;
        private Entry result;

        Batch(StagedFiles.Node file, Entry base) {
            this.file = file;
            this.base = base;
            this.result = base;
        }

        void stage(Turn turn) {
            Validation.check(turn, machine, () -> flushAllBut(this));
            if (turn.plan.acts()) {
                HeadStart.give();
                Change.Become change = (Change.Become) turn.plan.changes().get(0);
                result = change.after().at(base.path());
                machine.files.set(file, result);
                // Holding every version of a large file until the write would cost memory for each edit.
                turn.plan.changes().set(0, new Change.Become(base, base, change.rules()));
            }
        }

        @Override
        public void complete() {
            if (!open.remove(file, this)) {
                return;
            }
            Set<Turn> failed = new HashSet<>();
            try {
                for (int tries = 1; !tryWrite(failed, tries == MOST_TRIES); tries++) {
                    planAgain();
                }
            } catch (Failure e) {
                machine.files.set(file, base);
                // Those that found their work done by an edit before them have lost it too.
                members.stream()
                        .filter(turn -> turn.plan.acts() || wouldAct(turn))
                        .toList()
                        .forEach(failed::add);
                for (Turn turn : members) {
                    if (failed.contains(turn)) {
                        ledger.fail(turn, e);
                    }
                }
            }
            for (Turn turn : members) {
                if (turn.status == null && ledger.inherit(turn.declaration.start())) {
                    ledger.skip(turn);
                } else if (turn.status == null) {
                    ledger.succeed(turn);
                }
            }
        }

        private boolean wouldAct(Turn turn) {
            try {
                return turn.resource().plan(views.apply(turn)).acts();
            } catch (Failure e) {
                return true;
            }
        }

        private boolean tryWrite(Set<Turn> quarrelling, boolean lastTry) {
            List<Turn> editors = new ArrayList<>(members);
            editors.removeIf(turn -> !turn.plan.acts());
            if (editors.isEmpty()) {
                return true;
            }
            Optional<Settling.Quarrel> quarrel = quarrelOver(result, editors);
            if (quarrel.isPresent()) {
                quarrelling.addAll(quarrel.get().parties());
                throw quarrel.get().failure();
            }
            try {
                write(editors);
                return true;
            } catch (Stale e) {
                if (lastTry) {
                    throw e.asFailure();
                }
                return false;
            }
        }

        private void write(List<Turn> editors) throws Stale {
            boolean backup = false;
            boolean unsafeWrites = false;
            for (Turn editor : editors) {
                Change.Rules rules = ((Change.Become) editor.plan.changes().get(0)).rules();
                backup |= rules.backup();
                unsafeWrites |= rules.unsafeWrites();
                ledger.refreshes.promise(editor);
            }
            long start = System.nanoTime();
            Turn last = editors.get(editors.size() - 1);
            for (String remark : machine.commit(
                    new Change.Become(base, result, new Change.Rules(null, null, backup, unsafeWrites)))) {
                last.message += "; " + remark;
            }
            last.nanos += System.nanoTime() - start;
            if (!machine.preview) {
                machine.files.reread(file, base.path());
            }
        }

        /** Another program wrote the file, so the edits are made again on what it left. */
        private void planAgain() {
            base = machine.files.reread(file, base.path());
            result = base;
            for (Iterator<Turn> turns = members.iterator(); turns.hasNext(); ) {
                Turn turn = turns.next();
                try {
                    if (ledger.inherit(turn.declaration.start())) {
                        turn.plan = new Plan();
                        continue;
                    }
                    turn.plan = turn.resource().plan(views.apply(turn));
                    if (!isEdit(turn) || base.isLink()) {
                        throw new Failure(base.path() + " was replaced by another program after japply read it");
                    }
                    turn.description = Description.of(turn, machine);
                    stage(turn);
                } catch (Failure e) {
                    turns.remove();
                    ledger.fail(turn, e);
                }
            }
        }
    }
}
