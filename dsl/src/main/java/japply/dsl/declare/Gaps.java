package japply.dsl.declare;

import japply.catalog.schema.NotGiven;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which nulls in a map stand for a parameter that was not given. The manifest's own code sees only the plain
 * maps, which are known here by identity.
 */
public final class Gaps {
    private final IdentityHashMap<Object, Map<String, NotGiven>> gaps = new IdentityHashMap<>();

    public void note(Object map, @Nullable Object key, NotGiven missing) {
        gaps.computeIfAbsent(map, it -> new HashMap<>()).put(String.valueOf(key), missing);
    }

    /** Notes that the entries of {@code target} came from the maps among {@code sources}, of which a later one wins. */
    public void copied(Object target, List<?> sources) {
        if (gaps.isEmpty()) {
            return;
        }
        Map<String, NotGiven> missing = new HashMap<>();
        for (Object source : sources) {
            if (source instanceof Map<?, ?> map) {
                map.keySet().forEach(key -> missing.remove(String.valueOf(key)));
                missing.putAll(gaps.getOrDefault(map, Map.of()));
            }
        }
        gaps.remove(target);
        missing.forEach((key, gap) -> note(target, key, gap));
    }

    /** As {@link #copied}, also for the maps inside that were merged. */
    public void merged(Map<?, ?> sum, Map<?, ?> first, Map<?, ?> second) {
        copied(sum, List.of(first, second));
        second.forEach((key, value) -> {
            if (value instanceof Map<?, ?> fresh
                    && first.get(key) instanceof Map<?, ?> old
                    && sum.get(key) instanceof Map<?, ?> both) {
                merged(both, old, fresh);
            }
        });
    }

    /**
     * The map, or a copy that has {@link NotGiven} for each null that a missing parameter left in it. For a defined
     * type only some names are marked, as its body gets plain nulls.
     */
    public Map<?, ?> marked(Map<?, ?> map, Predicate<String> isMarked) {
        Map<String, NotGiven> missing = gaps.get(map);
        if (missing == null) {
            return map;
        }
        Map<Object, @Nullable Object> marked = new LinkedHashMap<>(map);
        marked.replaceAll((key, given) ->
                given == null && isMarked.test(String.valueOf(key)) ? missing.get(String.valueOf(key)) : given);
        return marked;
    }
}
