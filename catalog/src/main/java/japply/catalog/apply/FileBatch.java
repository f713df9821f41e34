package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.files.StagedNode;
import japply.catalog.plan.Plan;
import japply.catalog.posix.HeadStart;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The edits of one file that follow each other. They are made in one write, and their outcomes wait for it. */
final class FileBatch {
    /** Each retry means that another writer got through, so only a very busy file uses them up. */
    private static final int MOST_TRIES = 30;

    private final StagedFiles files;
    private final StagedNode file;
    private final Planner planner;
    private final Writes writes;
    private final Outcomes outcomes;
    private final List<Turn> members = new ArrayList<>();
    private Entry base;
    private Entry result;
    private boolean written;

    FileBatch(StagedFiles files, Path path, Planner planner, Writes writes, Outcomes outcomes) {
        this.files = files;
        this.file = files.identity(path);
        this.planner = planner;
        this.writes = writes;
        this.outcomes = outcomes;
        this.base = files.follow(path);
        this.result = base;
    }

    /** Whether the plan does no more than write the turn's own file. */
    static boolean accepts(Turn turn, Plan plan) {
        List<Change> changes = plan.changes();
        return turn.resource().managesContent()
                && plan.executions().isEmpty()
                && plan.stores().isEmpty()
                && (changes.isEmpty() || (changes.size() == 1 && changes.get(0).writesOneFile()));
    }

    StagedNode file() {
        return file;
    }

    List<Turn> members() {
        return members;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean hasEdits() {
        return result != base;
    }

    void add(Turn turn) {
        stage(turn);
        members.add(turn);
        writes.enrol(turn, base.path());
    }

    private void stage(Turn turn) {
        Plan plan = turn.plan();
        if (plan.acts()) {
            writes.validate(turn);
            HeadStart.give();
            Change.Become change = (Change.Become) plan.changes().get(0);
            result = change.after().at(base.path());
            files.set(file, result);
            // Only the rules are still needed. Holding every version of a large file would cost memory for each edit.
            plan.changes().set(0, new Change.Become(base, base, change.rules()));
        }
    }

    /** Writes the file and ends the members' turns. */
    void write() {
        try {
            for (int tries = 1; !tryWrite(tries == MOST_TRIES); tries++) {
                planAgain();
            }
        } catch (Convergence.Conflict conflict) {
            fail(conflict.failure(), conflict.parties());
        } catch (RuntimeException | Error e) {
            fail(Failure.of(e), List.of());
        }
        for (Turn turn : members) {
            if (turn.status() == null && outcomes.isBlocked(turn.declaration().start())) {
                outcomes.skip(turn);
            } else if (turn.status() == null) {
                outcomes.succeed(turn);
            }
        }
    }

    /** The members that change the file. */
    List<Turn> editors() {
        List<Turn> editors = new ArrayList<>(members);
        editors.removeIf(turn -> !turn.plan().acts());
        return editors;
    }

    Change change() {
        boolean backup = false;
        boolean unsafeWrites = false;
        for (Turn editor : editors()) {
            Change.Rules rules = ((Change.Become) editor.plan().changes().get(0)).rules();
            backup |= rules.backup();
            unsafeWrites |= rules.unsafeWrites();
        }
        return new Change.Become(base, result, new Change.Rules(null, null, backup, unsafeWrites));
    }

    /** Its change was made together with those of other batches. */
    void markWritten() {
        written = true;
    }

    /** Returns false if another program has changed the file since it was read. */
    private boolean tryWrite(boolean lastTry) throws Convergence.Conflict {
        try {
            if (hasEdits() && !written) {
                writes.make(editors(), List.of(change()));
            }
            return true;
        } catch (Stale e) {
            if (lastTry) {
                throw e.asFailure();
            }
            return false;
        }
    }

    private void fail(Failure failure, List<Turn> parties) {
        files.set(file, base);
        for (Turn turn : members) {
            if (turn.plan().acts() || parties.contains(turn) || wouldAct(turn)) {
                outcomes.fail(turn, failure);
            }
        }
    }

    /** An edit that was unchanged only because an earlier one in this batch did its work fails with the batch. */
    private boolean wouldAct(Turn turn) {
        try {
            return planner.planAtOnce(turn).acts();
        } catch (RuntimeException | Error e) {
            return true;
        }
    }

    /** Another program wrote the file, so the edits are made again on what it left. */
    private void planAgain() {
        base = files.reread(file, base.path());
        result = base;
        for (Turn turn : members) {
            outcomes.attempt(turn, () -> {
                Plan plan = outcomes.isBlocked(turn.declaration().start()) ? new Plan() : planner.planAtOnce(turn);
                if (!accepts(turn, plan) || base.isLink()) {
                    throw new Failure(base.path() + " was replaced by another program after japply read it");
                }
                planner.adopt(turn, plan);
                stage(turn);
            });
        }
        members.removeIf(turn -> turn.status() != null);
    }
}
