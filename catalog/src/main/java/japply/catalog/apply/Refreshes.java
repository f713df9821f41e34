package japply.catalog.apply;

import static java.util.Objects.requireNonNull;

import japply.catalog.Warning;
import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.machine.Machine;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Delivers refreshes, and keeps each on record as owed from before the change that causes it until it is done. */
final class Refreshes {
    private static final String OWED = "owed";

    private final Turns turns;
    private final Machine machine;
    private final Listener listener;
    private final Set<Turn> refreshed = new HashSet<>();
    private final Map<Declaration, Set<Turn>> targetsOfBundles = new HashMap<>();

    /** For each refresh that this run put on record, the changes that may yet cause it. */
    private final Map<Turn, Set<Turn>> causes = new HashMap<>();

    private final Set<Turn> inherited = new HashSet<>();

    Refreshes(Turns turns, Machine machine, Listener listener) {
        this.turns = turns;
        this.machine = machine;
        this.listener = listener;
        for (Turn turn : turns.all()) {
            if (!turn.declaration().isBundle()
                    && turn.resource().isRefreshable()
                    && machine.records()
                            .read(OWED, turn.declaration().identity())
                            .isPresent()) {
                inherited.add(turn);
                refreshed.add(turn);
            }
        }
    }

    boolean isRefreshed(Turn turn) {
        return refreshed.contains(turn);
    }

    boolean isOwedByAnEarlierRun(Turn turn) {
        return inherited.contains(turn);
    }

    /** To be called before the turn changes anything. */
    void promise(Turn cause) {
        for (Turn target : targets(cause.declaration())) {
            if (!causes.containsKey(target) && !inherited.contains(target)) {
                machine.keep(OWED, target.declaration().identity(), "");
            }
            causes.computeIfAbsent(target, key -> new HashSet<>()).add(cause);
        }
    }

    void finished(Turn turn) {
        boolean changed = turn.status() == Status.CHANGED;
        for (Turn target : changed || !causes.isEmpty() ? targets(turn.declaration()) : Set.<Turn>of()) {
            if (changed) {
                refreshed.add(target);
            }
            Set<Turn> pending = causes.get(target);
            if (!changed && !turn.hasChangedFiles() && pending != null && pending.remove(turn) && pending.isEmpty()) {
                withdraw(target);
            }
        }
        if (!isRefreshed(turn)) {
            return;
        }
        Turn.Hold hold = turn.hold();
        boolean postponed = (hold != null && hold.forNow()) || turn.isReportOnly();
        if ((changed || turn.status() == Status.UNCHANGED) && !postponed) {
            machine.drop(OWED, turn.declaration().identity());
            if (turn.isAdmitted()) {
                // One refresh serves all identical declarations that have been notified so far.
                turn.declaration().twins().stream()
                        .filter(twin -> twin.id() != turn.declaration().id())
                        .forEach(twin -> refreshed.remove(turns.of(twin)));
            }
        } else if (turn.end().remark() == Outcome.Remark.FILTERED) {
            listener.warn(new Warning(
                    turn.declaration().source(),
                    turn + " is owed a refresh, but its tags leave it out",
                    "the next run that includes it does the refresh"));
        }
    }

    private void withdraw(Turn target) {
        causes.remove(target);
        if (!inherited.contains(target)) {
            machine.drop(OWED, target.declaration().identity());
        }
    }

    /** After a rollback, a service that took up the new files must take up the old ones again. Any other is owed nothing. */
    void rolledBack() {
        for (Turn target : List.copyOf(causes.keySet())) {
            if (target.status() == Status.CHANGED) {
                machine.keep(OWED, target.declaration().identity(), "");
            } else if (requireNonNull(causes.get(target)).stream()
                    .allMatch(cause -> cause.plan().executions().isEmpty())) {
                withdraw(target);
            }
        }
    }

    private Set<Turn> targets(Declaration declaration) {
        if (declaration.bundle() == null && declaration.end().outgoing().isEmpty()) {
            return Set.of();
        }
        Set<Turn> targets = directTargets(declaration);
        for (Declaration around = declaration.bundle(); around != null; around = around.bundle()) {
            targets.addAll(targetsOfBundles.computeIfAbsent(around, this::directTargets));
        }
        return targets;
    }

    private Set<Turn> directTargets(Declaration declaration) {
        Set<Turn> targets = new LinkedHashSet<>();
        Deque<Node> reached = new ArrayDeque<>(0);
        follow(declaration.end(), Edge.Reason.REFRESH, reached);
        while (!reached.isEmpty()) {
            Node node = reached.remove();
            Turn turn = turns.of(node);
            if (node.role() == Node.Role.BUNDLE_START) {
                follow(node, Edge.Reason.MEMBERSHIP, reached);
            } else if (node.role() == Node.Role.RESOURCE && turn.resource().isRefreshable()) {
                targets.add(turn);
            }
        }
        return targets;
    }

    private static void follow(Node node, Edge.Reason reason, Deque<Node> reached) {
        for (Edge edge : node.outgoing()) {
            if (edge.reason() == reason) {
                reached.add(edge.to());
            }
        }
    }
}
