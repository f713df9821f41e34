package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out what plans have left to be done once for them all, such as having systemd read its units again. */
final class FollowUps {
    private final Turns turns;
    private final Planner planner;
    private final Pending pending;
    private final Commands commands;
    private final Outcomes outcomes;
    private boolean anyLeft;

    FollowUps(Turns turns, Planner planner, Pending pending, Commands commands, Outcomes outcomes) {
        this.turns = turns;
        this.planner = planner;
        this.pending = pending;
        this.commands = commands;
        this.outcomes = outcomes;
    }

    /** Lets a run without such work skip the search for it. */
    void note(Plan plan) {
        anyLeft |= plan.followUp() != null;
    }

    /** A manifest's own command cannot ask for a preparation as a type does, so it gets those of what it depends on. */
    void before(Turn turn) {
        if (turn.resource().guardContext() == null || !anyLeft) {
            return;
        }
        Set<Node> seen = new HashSet<>();
        Deque<Edge> edges = new ArrayDeque<>(turn.declaration().start().incoming());
        while (!edges.isEmpty()) {
            Node earlier = edges.remove().from();
            if (earlier.role() == Node.Role.RESOURCE) {
                carryOut(turns.of(earlier), turn);
            } else if (seen.add(earlier)) {
                edges.addAll(earlier.incoming());
            }
        }
    }

    /** The resources are reported by now, so one of them is reported again if this fails. */
    void atTheEnd() {
        Set<String> done = new HashSet<>();
        for (Turn turn : turns.all()) {
            Plan.FollowUp work = leftBy(turn);
            if (work != null && done.add(work.name())) {
                try {
                    carryOut(turn, turn);
                } catch (RuntimeException | Error e) {
                    outcomes.begin(turn);
                    outcomes.fail(turn, Failure.of(e));
                }
            }
        }
    }

    private static Plan.@Nullable FollowUp leftBy(Turn turn) {
        boolean applied = turn.status() == Status.CHANGED || turn.status() == Status.UNCHANGED;
        Plan.FollowUp work = turn.plan().followUp();
        return work != null && applied && !turn.isReportOnly() ? work : null;
    }

    private void carryOut(Turn author, Turn runner) {
        Plan.FollowUp work = leftBy(author);
        if (work != null) {
            pending.makeReal();
            planner.look(runner, pending, work.due()).ifPresent(due -> commands.runPreparation(runner, due));
        }
    }
}
