package japply.catalog.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the loops in a graph, without recursion. */
final class Loops {
    /** How many edges the search for a shorter loop may walk, once it has found one. */
    private static final int PATIENCE = 2_000_000;

    private Loops() {}

    /** The sets of nodes that can all reach each other (Kosaraju's algorithm). */
    static List<Set<Node>> tangles(List<Node> nodes) {
        List<Set<Node>> tangles = new ArrayList<>();
        Set<Node> assigned = new HashSet<>();
        for (Node root : latestFinishedFirst(nodes)) {
            if (!assigned.add(root)) {
                continue;
            }
            List<Node> members = new ArrayList<>(List.of(root));
            boolean loops = false;
            for (int i = 0; i < members.size(); i++) {
                for (Edge edge : members.get(i).incoming) {
                    loops |= edge.from() == root;
                    if (assigned.add(edge.from())) {
                        members.add(edge.from());
                    }
                }
            }
            if (loops) {
                members.sort(Comparator.comparingInt(node -> node.declaration().id));
                tangles.add(new LinkedHashSet<>(members));
            }
        }
        return tangles;
    }

    private static Deque<Node> latestFinishedFirst(List<Node> nodes) {
        Deque<Node> finished = new ArrayDeque<>();
        Map<Node, Iterator<Edge>> unwalked = new HashMap<>();
        Deque<Node> path = new ArrayDeque<>();
        for (Node root : nodes) {
            if (!root.outgoing.isEmpty() && unwalked.putIfAbsent(root, root.outgoing.iterator()) == null) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                Iterator<Edge> edges = requireNonNull(unwalked.get(path.peek()));
                Node next = edges.hasNext() ? edges.next().to() : null;
                if (next == null) {
                    finished.push(path.pop());
                } else if (unwalked.putIfAbsent(next, next.outgoing.iterator()) == null) {
                    path.push(next);
                }
            }
        }
        return finished;
    }

    static List<Edge> shortestLoop(Set<Node> tangle) {
        List<Edge> shortest = List.of();
        long work = 0;
        for (Node node : tangle) {
            List<Edge> loop = shortestPath(node, node, tangle);
            shortest = shortest.isEmpty() || loop.size() < shortest.size() ? loop : shortest;
            work += tangle.size();
            if (work > PATIENCE) {
                break;
            }
        }
        return shortest;
    }

    /** The edges of a shortest way between two nodes of a tangle; none if there is no way. */
    static List<Edge> shortestPath(Node from, Node to, Set<Node> within) {
        Map<Node, Edge> reachedBy = new HashMap<>();
        Deque<Node> queue = new ArrayDeque<>(List.of(from));
        while (!queue.isEmpty() && !reachedBy.containsKey(to)) {
            for (Edge edge : queue.remove().outgoing) {
                if (within.contains(edge.to()) && reachedBy.putIfAbsent(edge.to(), edge) == null) {
                    queue.add(edge.to());
                }
            }
        }
        Deque<Edge> path = new ArrayDeque<>();
        for (Edge edge = reachedBy.get(to);
                edge != null;
                edge = edge.from() == from ? null : reachedBy.get(edge.from())) {
            path.push(edge);
        }
        return List.copyOf(path);
    }
}
