package japply.catalog.machine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Values that are costly to find, each kept under a name until the machine says that they may be out of date. */
public final class Memo {
    private final Map<String, Object> values = new HashMap<>();

    public <T> T get(String key, Class<T> type, Supplier<T> compute) {
        // Not computeIfAbsent, since working out one value may ask for another.
        Object value = values.get(key);
        if (value == null) {
            value = compute.get();
            values.put(key, value);
        }
        return type.cast(value);
    }

    void clear() {
        values.clear();
    }
}
