package japply.catalog.graph;

import java.util.ArrayList;
import java.util.List;

/** A point in the graph. A bundle has two, so that ordering bundles needs no edge for each pair of resources. */
public final class Node {
    public enum Role {
        RESOURCE,
        BUNDLE_START,
        BUNDLE_END
    }

    final List<Edge> incoming = new ArrayList<>(0);
    final List<Edge> outgoing = new ArrayList<>(0);
    private final Declaration declaration;
    private final Role role;

    Node(Declaration declaration, Role role) {
        this.declaration = declaration;
        this.role = role;
    }

    public Declaration declaration() {
        return declaration;
    }

    public Role role() {
        return role;
    }

    public List<Edge> incoming() {
        return incoming;
    }

    public List<Edge> outgoing() {
        return outgoing;
    }
}
