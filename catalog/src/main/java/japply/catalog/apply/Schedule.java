package japply.catalog.apply;

import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Hands out the earliest declared of the nodes that are ready. */
final class Schedule {
    private final Map<Node, Integer> waitingFor = new HashMap<>();
    private final PriorityQueue<Node> ready =
            new PriorityQueue<>((one, other) -> Integer.compare(rank(one), rank(other)));

    Schedule(Catalog catalog) {
        for (Node node : catalog.nodes()) {
            if (node.incoming().isEmpty()) {
                ready.add(node);
            } else {
                waitingFor.put(node, node.incoming().size());
            }
        }
    }

    /** A bundle's end is no work, and what waits for it may be declared earlier than anything else. */
    private static int rank(Node node) {
        Declaration declaration = node.declaration();
        // A file that only its parts declare is written as soon as they have had their turns.
        return node.role() == Node.Role.BUNDLE_END || declaration.isImplied() ? -1 : declaration.id();
    }

    @Nullable
    Node next() {
        return ready.poll();
    }

    void passed(Node node) {
        for (Edge edge : node.outgoing()) {
            if (waitingFor.merge(edge.to(), -1, Integer::sum) == 0) {
                ready.add(edge.to());
            }
        }
    }
}
