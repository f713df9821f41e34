package japply.catalog.apply;

import static java.util.Objects.requireNonNull;

import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.outcome.Status;
import japply.catalog.state.Records;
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

    private final List<Turn> turns;
    private final Machine machine;
    private final Map<Declaration, Set<Turn>> targetsOfBundles = new HashMap<>();

    /** For each refresh that this run put on record, the changes that may yet cause it. */
    private final Map<Turn, Set<Turn>> causes = new HashMap<>();

    private final Set<Turn> inherited = new HashSet<>();

    Refreshes(List<Turn> turns, Machine machine) {
        this.turns = turns;
        this.machine = machine;
        for (Turn turn : turns) {
            if (!turn.declaration.isBundle()
                    && turn.resource().isRefreshable()
                    && records().read(OWED, turn.declaration.identity()).isPresent()) {
                inherited.add(turn);
                turn.refreshed = true;
            }
        }
    }

    private Records records() {
        return machine.session.records();
    }

    boolean isOwedByAnEarlierRun(Turn turn) {
        return inherited.contains(turn);
    }

    /** To be called before the turn changes anything. */
    void promise(Turn cause) {
        for (Turn target : machine.preview ? Set.<Turn>of() : targets(cause.declaration)) {
            if (!causes.containsKey(target) && !inherited.contains(target)) {
                records().write(OWED, target.declaration.identity(), "");
            }
            causes.computeIfAbsent(target, key -> new HashSet<>()).add(cause);
        }
    }

    void finished(Turn turn) {
        boolean changed = turn.status == Status.CHANGED;
        for (Turn target : changed || !causes.isEmpty() ? targets(turn.declaration) : Set.<Turn>of()) {
            target.refreshed |= changed;
            Set<Turn> pending = causes.get(target);
            if (!changed && !turn.touched && pending != null && pending.remove(turn) && pending.isEmpty()) {
                withdraw(target);
            }
        }
        boolean dealtWith = (changed || turn.status == Status.UNCHANGED) && !turn.postponed && !turn.isReportOnly();
        if (turn.refreshed && dealtWith && !machine.preview) {
            records().delete(OWED, turn.declaration.identity());
        }
    }

    private void withdraw(Turn target) {
        causes.remove(target);
        if (!inherited.contains(target)) {
            records().delete(OWED, target.declaration.identity());
        }
    }

    /** With the files put back, what was refreshed is owed a refresh again, and what was not is owed none. */
    void rolledBack() {
        for (Turn target : List.copyOf(causes.keySet())) {
            if (target.status == Status.CHANGED) {
                records().write(OWED, target.declaration.identity(), "");
            } else if (requireNonNull(causes.get(target)).stream()
                    .allMatch(cause -> cause.plan.executions().isEmpty())) {
                withdraw(target);
            }
        }
    }

    private Set<Turn> targets(Declaration declaration) {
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
            Turn turn = turns.get(node.declaration().id());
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
