package japply.catalog.apply;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.machine.Session;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks a catalog: each resource is planned at its turn, against the machine as the earlier ones leave it. */
public final class Applier {
    private final Options options;
    private final Machine machine;
    private final Schedule schedule;
    private final Ledger ledger;
    private final Gates gates;
    private final Edits edits;
    private final Commands commands;

    /** Bundles whose members have all had their turns, but may still be waiting for a write. */
    private final Deque<Turn> endingBundles = new ArrayDeque<>();

    public Applier(Catalog catalog, Options options, Session session) {
        this.options = options;
        this.machine = new Machine(session, options.noop(), catalog);
        this.schedule = new Schedule(catalog);
        this.ledger = new Ledger(catalog, machine);
        this.gates = new Gates(options, machine, ledger);
        this.edits = new Edits(machine, ledger, turn -> new TurnView(turn, machine, () -> {}));
        this.commands = new Commands(machine, ledger);
    }

    public List<Outcome> run() {
        while (true) {
            Node node = commands.hasResult() ? null : schedule.next();
            if (node != null) {
                take(node);
            } else if (commands.hasBackgroundWork()) {
                completeAll();
                schedule.passed(commands.awaitOne().declaration.end());
            } else {
                completeAll();
                return ledger.outcomes();
            }
        }
    }

    /** To be called when the files of this run have been put back. */
    public void rolledBack() {
        ledger.refreshes.rolledBack();
        ledger.traces.rolledBack();
    }

    private void take(Node node) {
        Turn turn = ledger.turn(node.declaration());
        if (node.role() == Node.Role.BUNDLE_END) {
            endingBundles.add(turn);
            turn.deferred = this::completeAll;
        } else if (node.role() == Node.Role.BUNDLE_START) {
            openBundle(turn);
        } else {
            applyResource(turn);
        }
        if (!turn.inBackground) {
            schedule.passed(node);
        }
    }

    /** Makes the outcomes that a turn depends on final, but for those that it shares a write with. */
    private void await(Turn turn, Turn.@Nullable Deferred shared) {
        for (Edge edge : turn.declaration.start().incoming()) {
            Turn.Deferred deferred = ledger.turn(edge.from().declaration()).deferred;
            if (deferred != null && deferred != shared) {
                deferred.complete();
            }
        }
    }

    private void completeAll() {
        commands.flushBefore(null);
        edits.flush();
        while (!endingBundles.isEmpty()) {
            closeBundle(endingBundles.remove());
        }
    }

    private Optional<String> reasonToStop() {
        if (machine.session.runner().isInterrupted()) {
            return Optional.of("the run was interrupted");
        }
        Turn failed = options.stopAtFailure() ? ledger.firstFailure() : null;
        return failed == null ? Optional.empty() : Optional.of("the run stopped when " + failed + " failed");
    }

    private void openBundle(Turn turn) {
        await(turn, null);
        if (ledger.inherit(turn.declaration.start()) || reasonToStop().isPresent() || !hasWork(turn)) {
            return;
        }
        try {
            Optional<String> held = gates.reasonToHold(turn, new TurnView(turn, machine, this::completeAll));
            turn.heldBack = held.isPresent();
            turn.applied = held.isEmpty();
            turn.message = held.orElse("");
        } catch (Failure e) {
            ledger.begin(turn);
            ledger.fail(turn, e);
            turn.heldBack = turn.status != Status.CHANGED;
        }
    }

    /** A bundle's guards are not run, nor its {@code every} used up, when the tags leave out all that is in it. */
    private boolean hasWork(Turn bundle) {
        Deque<Turn> inside = new ArrayDeque<>(List.of(bundle));
        while (!inside.isEmpty()) {
            Turn turn = inside.remove();
            if (!gates.isFiltered(turn)) {
                return true;
            }
            for (Edge edge :
                    turn.declaration.isBundle() ? turn.declaration.start().outgoing() : List.<Edge>of()) {
                if (edge.to().role() != Node.Role.BUNDLE_END) {
                    inside.add(ledger.turn(edge.to().declaration()));
                }
            }
        }
        return false;
    }

    private void closeBundle(Turn bundle) {
        bundle.deferred = null;
        boolean blocked = ledger.inherit(bundle.declaration.end());
        if (bundle.status != null) {
            return;
        }
        Set<Status> inside = EnumSet.noneOf(Status.class);
        for (Edge edge : bundle.declaration.end().incoming()) {
            inside.add(requireNonNullElse(ledger.turn(edge.from().declaration()).status, Status.UNCHANGED));
        }
        Status otherwise = inside.contains(Status.CHANGED) ? Status.CHANGED : Status.UNCHANGED;
        ledger.finishBundle(
                bundle, inside.contains(Status.FAILED) ? Status.FAILED : blocked ? Status.SKIPPED : otherwise);
    }

    private void applyResource(Turn turn) {
        commands.flushBefore(turn);
        boolean filtered = gates.isFiltered(turn);
        await(turn, filtered || Gates.isGuarded(turn) || turn.isReportOnly() ? null : edits.batchOf(turn));
        boolean blocked = ledger.inherit(turn.declaration.start());
        ledger.begin(turn);
        if (filtered) {
            turn.remark = Outcome.Remark.FILTERED;
            ledger.finish(turn, Status.SKIPPED, "left out by its tags");
        } else if (blocked) {
            ledger.skip(turn);
        } else if (reasonToStop().isPresent()) {
            ledger.finish(turn, Status.SKIPPED, reasonToStop().orElseThrow());
        } else {
            machine.session.listener().started(turn.declaration);
            try {
                planAndCarryOut(turn);
            } catch (Failure e) {
                ledger.fail(turn, e);
            } catch (RuntimeException | Error e) {
                ledger.fail(turn, Failure.unforeseen(e));
            }
        }
    }

    private void planAndCarryOut(Turn turn) {
        View view = new TurnView(turn, machine, edits::flush);
        long start = System.nanoTime();
        Optional<String> held = gates.reasonToHold(turn, view);
        edits.shareDoubt(turn);
        if (held.isPresent()) {
            turn.nanos = System.nanoTime() - start;
            turn.plan = turn.resource().warnings(view);
            ledger.finish(turn, Status.UNCHANGED, held.get());
            return;
        }
        turn.applied = true;
        turn.asksOutside = false;
        turn.plan = turn.resource().plan(view);
        boolean waits = !Edits.isEdit(turn) && turn.plan.acts() && !turn.isReportOnly();
        if (waits && !edits.isEmpty()) {
            // The plan may rest on edits whose write fails, so it is made again once they are on disk.
            edits.flush();
            turn.plan = turn.resource().plan(view);
        }
        if (ledger.inherit(turn.declaration.start())) {
            ledger.skip(turn);
        } else if (reasonToStop().isPresent()) {
            ledger.finish(turn, Status.SKIPPED, reasonToStop().orElseThrow());
        } else if (!ledger.skipStub(turn)) {
            turn.description = Description.of(turn, machine);
            turn.nanos += System.nanoTime() - start;
            carryOut(turn);
        }
    }

    private void carryOut(Turn turn) {
        if (turn.plan.isChange() && !turn.isReportOnly()) {
            ledger.traces.checkLog(turn);
        }
        if (turn.isReportOnly()) {
            turn.remark = turn.plan.isChange() ? Outcome.Remark.WOULD_CHANGE : Outcome.Remark.NONE;
            ledger.finish(turn, Status.UNCHANGED, turn.description.summary());
        } else if (Edits.isEdit(turn)) {
            edits.add(turn);
        } else {
            if (turn.plan.isChange()) {
                turn.plan.changes().forEach(machine.mounts::check);
                Validation.check(turn, machine, edits::flush);
                edits.checkSettles(turn);
                ledger.refreshes.promise(turn);
                makeChanges(turn);
            }
            edits.enrolOwner(turn);
            check(turn);
            if (turn.plan.executions().isEmpty()) {
                ledger.succeed(turn);
            } else {
                commands.start(turn);
            }
        }
    }

    private void check(Turn turn) {
        Runnable check = turn.plan.check();
        if (check != null && machine.preview) {
            turn.doubt("its check may change something, so it was not made");
        } else if (check != null) {
            check.run();
        }
    }

    private void makeChanges(Turn turn) {
        long start = System.nanoTime();
        try {
            for (Change change : turn.plan.changes()) {
                commit(turn, change);
            }
            for (Plan.Store store : turn.plan.stores()) {
                machine.store(store, machine.sensitivity.coversDocumentsOf(turn));
            }
        } finally {
            if (!turn.plan.changes().isEmpty()) {
                machine.filesChanged();
            }
            turn.nanos += System.nanoTime() - start;
        }
    }

    private void commit(Turn turn, Change change) {
        if (machine.session.runner().isInterrupted()) {
            throw new Failure("interrupted before " + change.before().path() + " was changed");
        }
        try {
            for (String remark : machine.commit(change)) {
                turn.message += "; " + remark;
            }
        } catch (Stale e) {
            throw e.asFailure();
        }
        turn.touched = true;
        if (machine.preview) {
            machine.files.stage(change);
        }
    }
}
