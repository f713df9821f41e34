package japply.catalog.graph;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Mistake;
import japply.catalog.schema.Part;
import japply.catalog.schema.Whole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Joins each {@link Part} to the {@link Whole} that writes its file. */
final class Assemblies {
    private final List<Declaration> declarations;
    private final RealPaths paths;
    private final Mistakes mistakes;

    Assemblies(List<Declaration> declarations, RealPaths paths, Mistakes mistakes) {
        this.declarations = declarations;
        this.paths = paths;
        this.mistakes = mistakes;
    }

    /** @param declareWhole declares the whole that the manifests lack, given its first part */
    void gather(UnaryOperator<Declaration> declareWhole) {
        Map<Object, List<Declaration>> partsByFile = new LinkedHashMap<>();
        for (Declaration part : declarations) {
            if (part.hasResource() && part.resource() instanceof Part) {
                partsByFile
                        .computeIfAbsent(paths.identity(requireNonNull(part.path())), file -> new ArrayList<>())
                        .add(part);
            }
        }
        for (List<Declaration> parts : partsByFile.values()) {
            List<Declaration> wholes = wholesOf(parts.get(0));
            if (wholes.isEmpty()) {
                wholes = List.of(declareWhole.apply(parts.get(0)));
                wholes.get(0).implied = true;
            }
            for (Declaration whole : wholes) {
                check(whole, wholes.get(0), parts.get(0));
                whole.parts = parts;
                parts.forEach(part -> part.belongTo(whole));
            }
        }
    }

    private List<Declaration> wholesOf(Declaration part) {
        Path target = requireNonNull(part.path());
        return declarations.stream()
                .filter(other -> other.hasResource() && other.resource() instanceof Whole)
                .filter(other -> other.resource().managesContent()
                        ? paths.identity(requireNonNull(other.path())).equals(paths.identity(target))
                        : paths.of(requireNonNull(other.path()), false).equals(paths.of(target, true)))
                .toList();
    }

    private void check(Declaration whole, Declaration first, Declaration part) {
        try {
            if (whole.original().id != first.id) {
                throw new BadValue(first + " manages the same path", "declare the file once");
            }
            ((Whole) whole.resource()).checkTakesParts();
        } catch (BadValue e) {
            mistakes.add(
                    new Mistake(
                            whole.source(),
                            whole + " is the target of " + part + ", but " + e.getMessage(),
                            e.hint(),
                            List.of(new Mistake.Remark(part.source(), part + " is declared here"))),
                    whole.bundle());
        }
    }

    /** Once the manifests' own edges are there: what follows a part, or a bundle with a part, follows the whole too. */
    void connect() {
        for (Declaration whole : declarations) {
            if (whole.parts.isEmpty()) {
                continue;
            }
            Set<Declaration> leaders = new LinkedHashSet<>();
            for (Declaration part : whole.parts) {
                // A part that requires its file means the file's place, which is there when the whole is written.
                Predicate<Edge> backwards = edge -> edge.from() == whole.end && edge.to() == part.start;
                whole.end.outgoing.removeIf(backwards);
                part.start.incoming.removeIf(backwards);
                for (Declaration around = part; around != null; around = around.bundle()) {
                    leaders.add(around);
                }
            }
            leaders.forEach(leader -> passOn(leader, whole));
            for (Declaration part : whole.parts) {
                new Edge(part.end, whole.start, Edge.Reason.PART, part.source()).connect();
            }
        }
    }

    private void passOn(Declaration leader, Declaration whole) {
        for (Edge edge : whole.isIn(leader) ? List.<Edge>of() : List.copyOf(leader.end.outgoing)) {
            if (edge.reason() == Edge.Reason.MEMBERSHIP || edge.reason() == Edge.Reason.PART) {
                continue;
            }
            for (Declaration follower : followers(edge, whole)) {
                // Bundles in a row may each have a part, so order after a bundle gives way where it makes a loop.
                if (leader.isBundle() && edge.reason() == Edge.Reason.ORDER) {
                    whole.followers.add(follower);
                } else {
                    new Edge(whole.end, follower.start, edge.reason(), edge.source()).connect();
                }
            }
        }
    }

    /** A bundle that holds the whole, or one of its parts, cannot wait for it. Its members can still be refreshed. */
    private List<Declaration> followers(Edge edge, Declaration whole) {
        Declaration end = edge.to().declaration();
        if (end.id != whole.id && !whole.isIn(end) && !end.wholes().contains(whole)) {
            return List.of(end);
        }
        return edge.reason() != Edge.Reason.REFRESH
                ? List.of()
                : declarations.stream()
                        .filter(member -> member.isIn(end)
                                && member.hasResource()
                                && member.resource().isRefreshable())
                        .toList();
    }
}
