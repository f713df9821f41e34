package japply.catalog.graph;

import japply.catalog.plan.Need;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Orders resources after what they rely on, wherever that contradicts nothing that the manifest says. */
final class AutomaticEdges {
    private final RealPaths paths;
    private final Map<String, List<Declaration>> providers = new HashMap<>();

    private final Map<String, List<Declaration>> providersByFolder = new HashMap<>();

    private AutomaticEdges(RealPaths paths) {
        this.paths = paths;
    }

    static void add(Catalog catalog, RealPaths paths) {
        AutomaticEdges edges = new AutomaticEdges(paths);
        List<Declaration> resources = new ArrayList<>(catalog.declarations());
        resources.removeIf(Declaration::isBundle);
        for (Declaration declaration : resources) {
            for (Need provided : declaration.resource().provides()) {
                for (String key : edges.keys(provided)) {
                    edges.providers.computeIfAbsent(key, k -> new ArrayList<>()).add(declaration);
                }
            }
        }
        for (Declaration whole : resources) {
            for (Declaration follower : whole.followers) {
                new Edge(whole.end, follower.start, Edge.Reason.AUTOMATIC, follower.source()).connect();
            }
        }
        if (!edges.providers.isEmpty()) {
            resources.forEach(edges::connect);
            Loops.tangles(catalog.nodes()).forEach(AutomaticEdges::untangle);
        }
    }

    private Set<String> keys(Need need) {
        if (need.kind() != Need.Kind.FILE && need.kind() != Need.Kind.FOLDER) {
            return Set.of(need.kind() + need.name());
        }
        Path path = Path.of(need.name());
        return new TreeSet<>(
                List.of(need.kind() + "" + paths.of(path, false), need.kind() + "" + paths.of(path, true)));
    }

    private void connect(Declaration declaration) {
        Set<Declaration> earlier = new LinkedHashSet<>();
        for (Need need : declaration.resource().needs()) {
            List<Declaration> found = providersOf(need);
            Path above = need.kind() == Need.Kind.FOLDER ? Path.of(need.name()).getParent() : null;
            for (; found.isEmpty() && above != null; above = above.getParent()) {
                found = providersOf(Need.folder(above));
            }
            earlier.addAll(found);
        }
        earlier.remove(declaration);
        // What is being removed waits for this resource to let go of it, so the resource cannot wait in turn.
        for (Need provided : declaration.resource().provides()) {
            if (provided.kind() == Need.Kind.CLEARANCE) {
                earlier.removeIf(other -> other.resource().needs().contains(provided));
            }
        }
        for (Declaration provider : earlier) {
            new Edge(provider.end, declaration.start, Edge.Reason.AUTOMATIC, declaration.source()).connect();
        }
    }

    private List<Declaration> providersOf(Need need) {
        boolean inFolder = need.kind() == Need.Kind.FILES_IN;
        List<Declaration> found = new ArrayList<>();
        for (String key : keys(inFolder ? Need.file(Path.of(need.name())) : need)) {
            found.addAll((inFolder ? providersByFolder() : providers).getOrDefault(key, List.of()));
        }
        return found;
    }

    /** Few catalogs need this index, so it is made on first use. */
    private Map<String, List<Declaration>> providersByFolder() {
        if (providersByFolder.isEmpty()) {
            providers.forEach((key, declarations) -> providersByFolder
                    .computeIfAbsent(key.substring(0, Math.max(0, key.lastIndexOf('/'))), k -> new ArrayList<>())
                    .addAll(declarations));
        }
        return providersByFolder;
    }

    /** Removes the automatic edges from a loop, then restores each one that does not form a loop again. */
    private static void untangle(Set<Node> tangle) {
        List<Edge> suspects = new ArrayList<>();
        for (Node node : tangle) {
            Predicate<Edge> suspect = edge -> edge.reason() == Edge.Reason.AUTOMATIC
                    && tangle.contains(edge.from())
                    && tangle.contains(edge.to());
            node.incoming.stream().filter(suspect).forEach(suspects::add);
            node.incoming.removeIf(suspect);
            node.outgoing.removeIf(suspect);
        }
        for (Edge edge : suspects) {
            if (Loops.shortestPath(edge.to(), edge.from(), tangle).isEmpty()) {
                edge.connect();
            }
        }
    }
}
