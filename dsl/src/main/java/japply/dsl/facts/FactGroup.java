package japply.dsl.facts;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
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
