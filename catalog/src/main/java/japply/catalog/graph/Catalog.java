package japply.catalog.graph;

import japply.catalog.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A checked graph of declarations, in the order in which they were made.
 *
 * @param warnings those that the manifests' code has given so far; a guard closure may add more during a run
 */
public record Catalog(List<Declaration> declarations, Collection<Warning> warnings) {
    public List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        for (Declaration declaration : declarations) {
            nodes.add(declaration.start);
            if (declaration.isBundle()) {
                nodes.add(declaration.end);
            }
        }
        return nodes;
    }
}
