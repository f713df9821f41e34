package japply.catalog.apply;

import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.graph.Node;
import japply.catalog.schema.Reference;
import java.util.ArrayList;
import java.util.List;

/** The turn of each declaration of a catalog. */
final class Turns {
    private final List<Turn> all = new ArrayList<>();

    Turns(Catalog catalog) {
        for (Declaration declaration : catalog.declarations()) {
            all.add(new Turn(declaration));
        }
    }

    List<Turn> all() {
        return all;
    }

    Turn of(Declaration declaration) {
        return all.get(declaration.id());
    }

    Turn of(Node node) {
        return of(node.declaration());
    }

    Turn of(Reference reference) {
        return all.get(reference.id());
    }
}
