package japply.catalog.graph;

import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.schema.Common;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Values;
import japply.catalog.schema.When;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns references and arrows into edges, once everything that they may name is declared. */
final class Wiring {
    private final List<Declaration> declarations;
    private final Names names;
    private final Mistakes mistakes;
    private final List<Arrow> arrows = new ArrayList<>();

    private record Arrow(
            Reference from,
            Reference to,
            Source source,
            @Nullable Declaration bundle) {}

    Wiring(List<Declaration> declarations, Names names, Mistakes mistakes) {
        this.declarations = declarations;
        this.names = names;
        this.mistakes = mistakes;
    }

    void order(Reference earlier, Reference later, Source source, @Nullable Declaration around) {
        arrows.add(new Arrow(earlier, later, source, around));
    }

    void connectAll() {
        for (Declaration declaration : declarations) {
            connect(declaration);
        }
        for (Arrow arrow : arrows) {
            connect(
                    find(arrow.from, arrow.source, arrow.bundle),
                    find(arrow.to, arrow.source, arrow.bundle),
                    Edge.Reason.ORDER,
                    arrow.source);
        }
    }

    private void connect(Declaration declaration) {
        Values values = declaration.values();
        Source source = declaration.source();
        List<Declaration> self = List.of(declaration);
        for (Reference other : values.list(Common.REQUIRE)) {
            connect(find(other, declaration), self, Edge.Reason.ORDER, source);
        }
        for (Reference other : values.list(Common.SUBSCRIBE)) {
            connect(find(other, declaration), self, Edge.Reason.REFRESH, source);
        }
        for (Reference other : values.list(Common.BEFORE)) {
            connect(self, find(other, declaration), Edge.Reason.ORDER, source);
        }
        for (Reference other : values.list(Common.NOTIFY)) {
            connect(self, find(other, declaration), Edge.Reason.REFRESH, source);
        }
        for (When when : values.list(Common.WHEN)) {
            connect(find(when.reference(), declaration), self, Edge.Reason.WHEN, source);
        }
    }

    private static void connect(List<Declaration> earlier, List<Declaration> later, Edge.Reason reason, Source source) {
        for (Declaration from : earlier) {
            for (Declaration to : later) {
                new Edge(from.end, to.start, reason, source).connect();
            }
        }
    }

    /** A bundle cannot wait for its own member, so it means that member's twins outside it. */
    private List<Declaration> find(Reference reference, Declaration asker) {
        List<Declaration> found = find(reference, asker.source(), asker.bundle());
        List<Declaration> outside = found.size() < 2
                ? found
                : found.stream().filter(it -> !it.isIn(asker)).toList();
        return outside.isEmpty() ? found : outside;
    }

    private List<Declaration> find(Reference reference, Source source, @Nullable Declaration around) {
        if (reference.id() >= 0) {
            return List.of(declarations.get(reference.id()));
        }
        String written = reference.toString();
        boolean optional = written.endsWith("]?");
        String name = optional ? written.substring(0, written.length() - 1) : written;
        try {
            return optional && !names.has(name)
                    ? List.of()
                    : nearest(names.find(name, source).twins(), around);
        } catch (Refusal e) {
            e.mistakes().forEach(mistake -> mistakes.add(mistake, around));
            return List.of();
        }
    }

    /** Of identical declarations, a name means those in the nearest bundle around its use that has any. */
    private static List<Declaration> nearest(List<Declaration> twins, @Nullable Declaration around) {
        if (around == null || twins.size() == 1) {
            return twins;
        }
        List<Declaration> inside =
                twins.stream().filter(twin -> twin.isIn(around)).toList();
        return inside.isEmpty() ? nearest(twins, around.bundle()) : inside;
    }
}
