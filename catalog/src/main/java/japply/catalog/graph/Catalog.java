package japply.catalog.graph;

import java.util.ArrayList;
import java.util.List;

/** A checked graph of declarations, in the order in which they were made. */
public record Catalog(List<Declaration> declarations) {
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
