package japply.catalog.apply;

import japply.catalog.Secrets;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Node;
import japply.catalog.machine.Machine;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import java.util.List;
import java.util.Optional;

/** Walks a catalog. Each resource waits for what it depends on, has its conditions checked, is planned and carried out. */
public final class Applier {
    private final Machine machine;
    private final Listener listener;
    private final Turns turns;
    private final Schedule schedule;
    private final Uncertainty uncertainty;
    private final Refreshes refreshes;
    private final OutcomeRecords records;
    private final Reporter reporter;
    private final Outcomes outcomes;
    private final ManifestCode code;
    private final Planner planner;
    private final Writes writes;
    private final Commands commands;
    private final Pending pending;
    private final Conditions conditions;
    private final Bundles bundles;
    private final Twins twins;
    private final FollowUps followUps;
    private final Pieces pieces;

    public Applier(Catalog catalog, Options options, Machine machine, Secrets secrets, Listener listener) {
        this.machine = machine;
        this.listener = listener;
        Sensitivity sensitivity = new Sensitivity(catalog, machine.files());
        turns = new Turns(catalog);
        schedule = new Schedule(catalog);
        uncertainty = new Uncertainty(machine);
        refreshes = new Refreshes(turns, machine, listener);
        records = new OutcomeRecords(catalog, machine, secrets);
        reporter = new Reporter(uncertainty, secrets, listener);
        outcomes = new Outcomes(turns, uncertainty, refreshes, records, reporter);
        code = new ManifestCode(machine, uncertainty, sensitivity);
        planner = new Planner(catalog, machine, sensitivity, uncertainty, refreshes, code);
        writes = new Writes(
                machine,
                new Convergence(machine.files(), planner),
                new Validation(machine, sensitivity, uncertainty),
                refreshes,
                sensitivity);
        commands = new Commands(machine, planner, writes, outcomes, uncertainty, sensitivity, listener);
        pending = new Pending(turns, machine.files(), planner, writes, commands, outcomes, this::planAndCarryOut);
        conditions = new Conditions(options, turns, machine, planner, pending, uncertainty, outcomes, code);
        twins = new Twins(turns, conditions, outcomes, refreshes);
        pieces = new Pieces(turns);
        bundles = new Bundles(turns, conditions, pending, outcomes);
        followUps = new FollowUps(turns, planner, pending, commands, outcomes);
    }

    public List<Outcome> run() {
        while (true) {
            Node node = pending.hasBackgroundResult() ? null : schedule.next();
            if (node != null) {
                take(node);
            } else if (pending.hasBackgroundWork()) {
                schedule.passed(pending.awaitBackground().declaration().end());
            } else {
                pending.finishAll();
                followUps.atTheEnd();
                return reporter.outcomes();
            }
        }
    }

    /** To be called when the files of this run have been put back. */
    public void rolledBack() {
        refreshes.rolledBack();
        records.rolledBack();
    }

    private void take(Node node) {
        Turn turn = turns.of(node);
        switch (node.role()) {
            case BUNDLE_START -> bundles.open(turn);
            case BUNDLE_END -> bundles.close(turn);
            case RESOURCE -> apply(turn);
        }
        if (!pending.isInBackground(turn)) {
            schedule.passed(node);
        }
    }

    private void apply(Turn turn) {
        boolean filtered = conditions.isFiltered(turn);
        pending.beforeTurn(turn, !filtered && !turn.isGuarded() && !turn.isReportOnly() && !turn.hasLateValues());
        List<Turn> earlierTwins = twins.arrive(turn);
        for (Turn twin : earlierTwins) {
            awaitOutcome(twin);
        }
        if (earlierTwins.isEmpty()) {
            outcomes.begin(turn);
        } else if (!twins.isIdle(turn)) {
            if (twins.takeOver(turn, earlierTwins)) {
                return;
            }
            outcomes.begin(turn);
        }
        outcomes.attempt(turn, () -> {
            if (filtered) {
                outcomes.filter(turn);
            } else if (mayGoOn(turn)) {
                listener.started(turn.declaration());
                if (passesConditions(turn)) {
                    followUps.before(turn);
                    completeValues(turn);
                    pieces.giveTo(turn);
                    planAndCarryOut(turn);
                }
            }
        });
    }

    private void awaitOutcome(Turn turn) {
        if (turn.status() == null) {
            pending.makeReal();
        }
        while (turn.status() == null && pending.hasBackgroundWork()) {
            schedule.passed(pending.awaitBackground().declaration().end());
        }
    }

    /** Ends the turn if what it depends on has failed, or if the run is stopping. */
    private boolean mayGoOn(Turn turn) {
        Optional<String> reasonToStop = conditions.reasonToStop();
        if (reasonToStop.isEmpty() && !turn.declaration().parts().isEmpty()) {
            reasonToStop = pieces.reasonNotToWrite(turn);
        }
        if (outcomes.isBlocked(turn.declaration().start())) {
            outcomes.skip(turn);
        } else if (reasonToStop.isPresent()) {
            outcomes.finish(turn, new Turn.End(Status.SKIPPED, reasonToStop.get()));
        }
        return turn.status() == null;
    }

    private boolean passesConditions(Turn turn) {
        long start = System.nanoTime();
        Optional<Turn.Hold> hold = conditions.holdOn(turn);
        turn.worked(System.nanoTime() - start);
        if (hold.isEmpty()) {
            turn.admitted();
            return true;
        }
        turn.heldBack(hold.get());
        uncertainty.passToFiles(turn);
        turn.planned(planner.look(turn, pending, turn.resource()::warnings), Description.NONE);
        outcomes.finish(turn, new Turn.End(Status.UNCHANGED, hold.get().reason()));
        return false;
    }

    private void completeValues(Turn turn) {
        if (turn.hasLateValues()) {
            pending.makeReal();
            long start = System.nanoTime();
            code.completeValues(turn);
            turn.worked(System.nanoTime() - start);
        }
    }

    private void planAndCarryOut(Turn turn) {
        if (!pending.joinsSharedCommand(turn)) {
            long start = System.nanoTime();
            Plan plan = preparedPlan(turn);
            // Only edits and reports can be made while other edits wait, and a plan may rest on an edit whose write
            // fails.
            if (plan.acts() && !FileBatch.accepts(turn, plan) && !turn.isReportOnly() && pending.makeReal()) {
                plan = preparedPlan(turn);
            }
            if (mayGoOn(turn) && !outcomes.skipStub(turn, plan)) {
                planner.adopt(turn, plan);
                turn.worked(System.nanoTime() - start);
                carryOut(turn, plan);
            }
        }
    }

    private Plan preparedPlan(Turn turn) {
        while (true) {
            Plan plan = planner.plan(turn, pending);
            Plan.Preparation preparation = plan.preparation();
            if (preparation == null) {
                return plan;
            }
            pending.makeReal();
            commands.runPreparation(turn, preparation);
        }
    }

    private void carryOut(Turn turn, Plan plan) {
        if (turn.isReportOnly()) {
            outcomes.onlyReport(turn);
            return;
        } else if (plan.isChange()) {
            records.checkLog(turn);
        }
        followUps.note(plan);
        if (FileBatch.accepts(turn, plan)) {
            pending.addEdit(turn);
            return;
        }
        writes.carryOut(turn);
        Runnable check = plan.check();
        if (check != null && !machine.tryOut(check)) {
            uncertainty.doubt(turn, "its check may change something, so it was not made");
        }
        if (plan.executions().isEmpty()) {
            outcomes.succeed(turn);
        } else if (!pending.addCommands(turn)) {
            commands.run(turn);
        }
    }
}
