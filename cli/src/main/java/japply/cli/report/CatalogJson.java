package japply.cli.report;

import japply.api.LoadedCatalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code catalog} of {@code validate --json}: each resource and bundle, with its attributes and edges. */
final class CatalogJson {
    private CatalogJson() {}

    static List<?> of(LoadedCatalog catalog) {
        Map<Integer, List<Object>> edges = new HashMap<>();
        for (LoadedCatalog.Dependency edge : catalog.dependencies()) {
            edges.computeIfAbsent(edge.from().id(), id -> new ArrayList<>())
                    .add(Json.object(
                            "to",
                            edge.to().label(),
                            "id",
                            edge.to().id(),
                            "reason",
                            edge.reason().name().toLowerCase(Locale.ROOT)));
        }
        List<Object> entries = new ArrayList<>();
        for (LoadedCatalog.Member member : catalog.members()) {
            Map<String, @Nullable Object> entry =
                    Json.object("id", member.id(), "type", member.type(), "title", member.title());
            entry.put("source", member.source());
            entry.put("is_bundle", member.isBundle());
            entry.put("bundle", member.bundle());
            entry.put("attributes", catalog.attributes(member));
            entry.put("edges", edges.getOrDefault(member.id(), List.of()));
            entries.add(entry);
        }
        return entries;
    }
}
