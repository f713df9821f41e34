package japply.catalog.apply;

import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes identical declarations in different bundles one resource. Each keeps its own turn, under its own bundle's order,
 * tags and guards. The first that is let through does the work, and the others take over its outcome.
 */
final class Twins {
    private final Turns turns;
    private final Conditions conditions;
    private final Outcomes outcomes;
    private final Refreshes refreshes;
    private final Map<Declaration, List<Turn>> taken = new HashMap<>();

    Twins(Turns turns, Conditions conditions, Outcomes outcomes, Refreshes refreshes) {
        this.turns = turns;
        this.conditions = conditions;
        this.outcomes = outcomes;
        this.refreshes = refreshes;
    }

    /** Notes that the turn has come, and returns those of its twins that came before it. */
    List<Turn> arrive(Turn turn) {
        if (turn.declaration().twins().size() == 1) {
            return List.of();
        }
        List<Turn> all = taken.computeIfAbsent(turn.declaration().original(), it -> new ArrayList<>());
        all.add(turn);
        return List.copyOf(all.subList(0, all.size() - 1));
    }

    /** Whether its tags, its bundle or a failure keep the turn from doing anything, so that it has nothing to report. */
    boolean isIdle(Turn turn) {
        return conditions.isFiltered(turn)
                || isHeldByItsBundle(turn)
                || outcomes.isBlocked(turn.declaration().start());
    }

    private boolean isHeldByItsBundle(Turn turn) {
        Declaration bundle = turn.declaration().bundle();
        return bundle != null && turns.of(bundle).hold() != null;
    }

    /** Ends the turn as an earlier twin ended, unless none has done its work or a refresh has come since. */
    boolean takeOver(Turn turn, List<Turn> earlier) {
        for (int i = earlier.size() - 1; i >= 0; i--) {
            Turn twin = earlier.get(i);
            boolean failed = twin.status() == Status.FAILED;
            boolean decided = twin.status() != Status.SKIPPED
                    && (twin.isAdmitted() || (twin.hold() != null && !isHeldByItsBundle(twin)));
            if ((failed || (decided && !refreshes.isRefreshed(turn))) && twin.isReportOnly() == turn.isReportOnly()) {
                outcomes.takeOver(turn, twin);
                return true;
            }
        }
        return false;
    }
}
