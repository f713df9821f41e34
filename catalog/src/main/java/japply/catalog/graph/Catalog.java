package japply.catalog.graph;

import japply.catalog.Warning;
import java.util.ArrayList;
import java.util.List;

/** A checked graph of declarations, in the order in which they were made, and the warnings that loading them gave. */
public record Catalog(List<Declaration> declarations, List<Warning> warnings) {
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
