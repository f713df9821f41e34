package japply.cli.graph;

import japply.api.LoadedCatalog;
import japply.api.LoadedCatalog.Dependency;
import japply.api.LoadedCatalog.Member;
import japply.api.LoadedCatalog.Reason;
import japply.api.ResourceResult;
import japply.cli.support.Printable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Draws a catalog: bundles as boxes round their members, and each kind of edge in its own way. */
public abstract class GraphDrawing {
    /** What the colour of a resource says after a preview. */
    enum Fill {
        CHANGE("#ffd54f", "would change"),
        UNCERTAIN("#fff3c4", "might change"),
        FAILURE("#ef9a9a", "would fail"),
        SKIPPED("#e0e0e0", "skipped");

        final String colour;
        final String meaning;

        Fill(String colour, String meaning) {
            this.colour = colour;
            this.meaning = meaning;
        }
    }

    final StringBuilder out = new StringBuilder();

    private final Map<Optional<Integer>, List<Member>> members = new HashMap<>();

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

    abstract void edge(Dependency edge);

    /** Explains the kinds of edge and the colours that the drawing has; it is not called if there are none. */
    abstract void legend(Set<Reason> edges, Set<Fill> fills);

    abstract void end();

    static String meaning(Reason reason) {
        return switch (reason) {
            case ORDER -> "comes before";
            case AUTOMATIC -> "comes before, as japply worked out";
            case REFRESH -> "refreshes, if it changes";
            case WHEN -> "decides whether the other runs";
        };
    }

    static String id(Member member) {
        return "n" + member.id();
    }

    /** The word on an edge. */
    static String label(Dependency edge) {
        return edge.reason() == Reason.REFRESH ? "notify" : edge.reason() == Reason.WHEN ? "when" : "";
    }

    /** The drawing, coloured by the outcomes of a preview if there are any. */
    public String draw(LoadedCatalog catalog, List<ResourceResult> results) {
        Map<Integer, String> fills = new HashMap<>();
        Set<Fill> usedFills = EnumSet.noneOf(Fill.class);
        for (ResourceResult result : results) {
            fill(result).ifPresent(fill -> {
                fills.put(result.id(), fill.colour);
                usedFills.add(fill);
            });
        }
        catalog.members()
                .forEach(it -> members.computeIfAbsent(Optional.ofNullable(it.bundle()), key -> new ArrayList<>())
                        .add(it));
        begin();
        drawMembers(null, fills, "  ");
        Set<List<Object>> drawn = new HashSet<>();
        Set<Reason> usedEdges = EnumSet.noneOf(Reason.class);
        for (Dependency edge : catalog.dependencies()) {
            if (drawn.add(List.of(edge.from(), edge.to(), label(edge)))) {
                edge(edge);
                usedEdges.add(edge.reason());
            }
        }
        if (!usedEdges.isEmpty() || !usedFills.isEmpty()) {
            legend(usedEdges, usedFills);
        }
        end();
        return out.toString();
    }

    private void drawMembers(@Nullable Integer bundle, Map<Integer, String> fills, String indent) {
        for (Member member : members.getOrDefault(Optional.ofNullable(bundle), List.of())) {
            String label = Printable.of(member.label()).replace('\n', ' ');
            if (member.isBundle()) {
                openBundle(id(member), label, indent);
                drawMembers(member.id(), fills, indent + "  ");
                closeBundle(indent);
            } else {
                resource(id(member), label, fills.getOrDefault(member.id(), ""), indent);
            }
        }
    }

    private static Optional<Fill> fill(ResourceResult result) {
        return switch (result.status()) {
            case CHANGED -> Optional.of(result.isUncertain() ? Fill.UNCERTAIN : Fill.CHANGE);
            case FAILED -> Optional.of(Fill.FAILURE);
            case SKIPPED -> Optional.of(Fill.SKIPPED);
            case UNCHANGED -> Optional.empty();
        };
    }
}
