package japply.cli.graph;

import japply.catalog.Secrets;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.outcome.Outcome;
import japply.cli.report.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Draws a catalog: bundles as boxes round their members, and each kind of edge in its own way. */
public abstract class GraphDrawing {
    final StringBuilder out = new StringBuilder();

    private final Map<Optional<Declaration>, List<Declaration>> members = new HashMap<>();

    public static GraphDrawing dot() {
        return new Dot();
    }

    public static GraphDrawing mermaid() {
        return new Mermaid();
    }

    abstract void begin();

    abstract void openBundle(String id, String label, String indent);

    abstract void closeBundle(String indent);

    /** @param fill a colour, or nothing */
    abstract void resource(String id, String label, String fill, String indent);

    abstract void edge(Edge edge);

    abstract void end();

    static String id(Declaration declaration) {
        return "n" + declaration.id();
    }

    /** The word on an edge. */
    static String label(Edge edge) {
        return edge.reason() == Edge.Reason.REFRESH ? "notify" : edge.reason() == Edge.Reason.WHEN ? "when" : "";
    }

    /** The drawing, coloured by the outcomes of a preview if there are any. */
    public String draw(Catalog catalog, List<Outcome> outcomes, Secrets secrets) {
        Map<Declaration, String> fills = new HashMap<>();
        outcomes.forEach(outcome -> fills.put(outcome.declaration(), fill(outcome)));
        catalog.declarations()
                .forEach(it -> members.computeIfAbsent(Optional.ofNullable(it.bundle()), key -> new ArrayList<>())
                        .add(it));
        begin();
        drawMembers(null, fills, secrets, "  ");
        Set<List<Object>> drawn = new HashSet<>();
        for (Node node : catalog.nodes()) {
            for (Edge edge : node.outgoing()) {
                if (edge.reason() != Edge.Reason.MEMBERSHIP && drawn.add(List.of(node, edge.to(), label(edge)))) {
                    edge(edge);
                }
            }
        }
        end();
        return out.toString();
    }

    private void drawMembers(
            @Nullable Declaration bundle, Map<Declaration, String> fills, Secrets secrets, String indent) {
        for (Declaration member : members.getOrDefault(Optional.ofNullable(bundle), List.of())) {
            String label = Printable.of(secrets.redact(member.toString())).replace('\n', ' ');
            if (member.isBundle()) {
                openBundle(id(member), label, indent);
                drawMembers(member, fills, secrets, indent + "  ");
                closeBundle(indent);
            } else {
                resource(id(member), label, fills.getOrDefault(member, ""), indent);
            }
        }
    }

    private static String fill(Outcome outcome) {
        return switch (outcome.status()) {
            case CHANGED -> outcome.isUncertain() ? "#fff3c4" : "#ffd54f";
            case FAILED -> "#ef9a9a";
            case SKIPPED -> "#e0e0e0";
            case UNCHANGED -> "";
        };
    }
}
