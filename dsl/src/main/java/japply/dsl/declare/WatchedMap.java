package japply.dsl.declare;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A map that notes which keys were asked for, so that an entry which nothing read can be pointed out. */
public final class WatchedMap extends LinkedHashMap<Object, @Nullable Object> {
    // These fields cannot hide an entry from a manifest, because Groovy reads map.name as a key.
    private final Set<String> asked = new HashSet<>();
    private boolean readWhole;
    private @Nullable Consumer<String> onMissing;

    public WatchedMap(Map<?, ?> entries) {
        super(entries);
    }

    /** Has each read of a key that is not there checked, so that a misspelt name is refused and is not null. */
    void onMissing(Consumer<String> check) {
        onMissing = check;
    }

    private void noteRead(@Nullable Object key) {
        asked.add(String.valueOf(key));
        if (onMissing != null && !super.containsKey(key)) {
            onMissing.accept(String.valueOf(key));
        }
    }

    public boolean wasRead(String key) {
        return readWhole || asked.contains(key);
    }

    /** The keys that were asked for, whether they are there or not. */
    public Set<String> askedKeys() {
        return asked;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        noteRead(key);
        return super.get(key);
    }

    @Override
    public @Nullable Object getOrDefault(@Nullable Object key, @Nullable Object otherwise) {
        noteRead(key);
        return super.getOrDefault(key, otherwise);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        asked.add(String.valueOf(key));
        return super.containsKey(key);
    }

    @Override
    public @Nullable Object remove(@Nullable Object key) {
        asked.add(String.valueOf(key));
        return super.remove(key);
    }

    @Override
    public Set<Map.Entry<Object, @Nullable Object>> entrySet() {
        readWhole = true;
        return super.entrySet();
    }

    @Override
    public Set<Object> keySet() {
        readWhole = true;
        return super.keySet();
    }

    @Override
    public Collection<@Nullable Object> values() {
        readWhole = true;
        return super.values();
    }

    @Override
    public void forEach(BiConsumer<? super Object, ? super @Nullable Object> action) {
        readWhole = true;
        super.forEach(action);
    }
}
