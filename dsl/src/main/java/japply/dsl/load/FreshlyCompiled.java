package japply.dsl.load;

import japply.catalog.Secrets;
import japply.catalog.graph.Catalog;
import japply.dsl.compiled.CompileCache;
import japply.dsl.compiled.Compiled;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds compiled code back from the cache until the whole catalog shows that its source spells out no secret. */
final class FreshlyCompiled {
    private final CompileCache cache;
    private final Secrets secrets;
    private final Map<String, Compiled> waiting = new HashMap<>();
    private @Nullable Catalog built;

    FreshlyCompiled(CompileCache cache, Secrets secrets) {
        this.cache = cache;
        this.secrets = secrets;
    }

    void add(String source, Compiled compiled) {
        waiting.put(source, compiled);
        store();
    }

    void catalogIsBuilt(Catalog catalog) {
        built = catalog;
        store();
    }

    private void store() {
        if (built != null && !waiting.isEmpty()) {
            SecretsInSource secretsInSource = new SecretsInSource(built, secrets);
            waiting.forEach((source, compiled) -> {
                if (!secretsInSource.mayStandIn(source)) {
                    cache.store(source, compiled);
                }
            });
            waiting.clear();
        }
    }
}
