package japply.cli.graph;

import japply.api.LoadedCatalog;
import japply.api.LoadedCatalog.Dependency;
import japply.api.LoadedCatalog.Member;
import japply.api.LoadedCatalog.Reason;
import japply.api.ResourceResult;
import japply.cli.support.Printable;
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

    abstract void end();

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
        results.forEach(result -> fills.put(result.id(), fill(result)));
        catalog.members()
                .forEach(it -> members.computeIfAbsent(Optional.ofNullable(it.bundle()), key -> new ArrayList<>())
                        .add(it));
        begin();
        drawMembers(null, fills, "  ");
        Set<List<Object>> drawn = new HashSet<>();
        for (Dependency edge : catalog.dependencies()) {
            if (drawn.add(List.of(edge.from(), edge.to(), label(edge)))) {
                edge(edge);
            }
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

    private static String fill(ResourceResult result) {
        return switch (result.status()) {
            case CHANGED -> result.isUncertain() ? "#fff3c4" : "#ffd54f";
            case FAILED -> "#ef9a9a";
            case SKIPPED -> "#e0e0e0";
            case UNCHANGED -> "";
        };
    }
}
