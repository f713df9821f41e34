package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.outcome.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A bundle's two steps: its conditions before its members, and the sum of their outcomes after them. */
final class Bundles {
    private final Turns turns;
    private final Conditions conditions;
    private final Pending pending;
    private final Outcomes outcomes;

    Bundles(Turns turns, Conditions conditions, Pending pending, Outcomes outcomes) {
        this.turns = turns;
        this.conditions = conditions;
        this.pending = pending;
        this.outcomes = outcomes;
    }

    void open(Turn bundle) {
        pending.awaitDependencies(bundle);
        if (outcomes.isBlocked(bundle.declaration().start())
                || conditions.reasonToStop().isPresent()
                || !hasWork(bundle)) {
            return;
        }
        try {
            conditions.holdOn(bundle).ifPresentOrElse(bundle::heldBack, bundle::admitted);
        } catch (RuntimeException | Error e) {
            outcomes.begin(bundle);
            outcomes.fail(bundle, Failure.of(e));
            // A preview that could not ask the guard counts the bundle as changed, and goes on to its members.
            if (bundle.status() != Status.CHANGED) {
                bundle.heldBack(new Turn.Hold(bundle.end().message(), false));
            }
        }
    }

    /** A bundle's guards are not run, nor its {@code every} used up, when the tags leave out all that is in it. */
    private boolean hasWork(Turn bundle) {
        Deque<Turn> inside = new ArrayDeque<>(List.of(bundle));
        while (!inside.isEmpty()) {
            Turn turn = inside.remove();
            if (!conditions.isFiltered(turn)) {
                return true;
            }
            for (Edge edge :
                    turn.declaration().isBundle() ? turn.declaration().start().outgoing() : List.<Edge>of()) {
                if (edge.to().role() != Node.Role.BUNDLE_END) {
                    inside.add(turns.of(edge.to()));
                }
            }
        }
        return false;
    }

    /** Its members may still be waiting for a write, so their outcomes are summed up later. */
    void close(Turn bundle) {
        pending.addSummary(bundle, () -> sumUp(bundle));
    }

    private void sumUp(Turn bundle) {
        boolean blocked = outcomes.isBlocked(bundle.declaration().end());
        if (bundle.status() != null) {
            return;
        }
        Set<Status> inside = EnumSet.noneOf(Status.class);
        for (Edge edge : bundle.declaration().end().incoming()) {
            inside.add(Objects.requireNonNullElse(turns.of(edge.from()).status(), Status.UNCHANGED));
        }
        Status otherwise = inside.contains(Status.CHANGED) ? Status.CHANGED : Status.UNCHANGED;
        outcomes.finishBundle(
                bundle, inside.contains(Status.FAILED) ? Status.FAILED : blocked ? Status.SKIPPED : otherwise);
    }
}
