package japply.dsl.facts;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.schema.Kinds;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Facts that belong together. A fact that this host lacks is null, but a misspelt name is refused. */
final class FactGroup extends AbstractMap<String, Object> {
    private final Map<String, Object> facts = new TreeMap<>();
    private final List<String> names = new ArrayList<>();

    /** @param pairs alternating names and values; a value is null where the host lacks the fact */
    FactGroup(@Nullable Object... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            String name = String.valueOf(pairs[i]);
            Object value = pairs[i + 1];
            names.add(name);
            if (value != null) {
                facts.put(name, value);
            }
        }
    }

    /** A fact with another value laid over it. One that is text stays text, so that {@code major: 12} is {@code '12'}. */
    static @Nullable Object overlaid(String name, @Nullable Object real, @Nullable Object value) {
        if (value instanceof Map<?, ?> laid) {
            Map<?, ?> below = real instanceof Map<?, ?> map ? map : Map.of();
            Map<String, Object> group = real instanceof FactGroup known ? known : new TreeMap<>();
            if (!(real instanceof FactGroup)) {
                below.forEach((key, fact) -> group.put(String.valueOf(key), fact));
            }
            laid.forEach((key, fact) -> {
                String inner = String.valueOf(key);
                Object result = overlaid(name + "." + inner, group.get(inner), fact);
                if (result == null) {
                    group.remove(inner);
                } else {
                    group.put(inner, result);
                }
            });
            return group;
        } else if (value != null && real instanceof Map) {
            throw Kinds.expected("a map", value).prefixed(name + ": ");
        }
        return value instanceof CharSequence || (value instanceof Number && real instanceof String)
                ? value.toString()
                : value;
    }

    /** A condition on a misspelt fact would quietly be false on every host. */
    static void refuseNearMiss(String name, List<String> known) {
        if (!known.contains(name)) {
            Spelling.nearMiss(name, known).ifPresent(meant -> {
                throw new BadValue("there is no fact '" + name + "'", "did you mean '" + meant + "'?");
            });
        }
    }

    @Override
    public @Nullable Object get(Object name) {
        Object fact = facts.get(String.valueOf(name));
        if (fact == null) {
            refuseNearMiss(String.valueOf(name), names);
        }
        return fact;
    }

    @Override
    public @Nullable Object put(String name, Object value) {
        names.add(name);
        return facts.put(name, value);
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return facts.entrySet();
    }
}
