package japply.dsl.declare;

import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.NotGiven;
import japply.catalog.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where values came from, for the slips that a plain value no longer shows: an empty part in a text that was
 * joined with {@code +} or passed as a title, and a null in a map that stands for a missing parameter. The manifest's
 * own code sees only the plain values, which are known here by identity.
 */
public final class Origins {
    private final IdentityHashMap<Object, Interpolated> origins = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Map<Object, NotGiven>> gaps = new IdentityHashMap<>();

    public void noteGap(Object map, Object key, NotGiven missing) {
        gaps.computeIfAbsent(map, it -> new HashMap<>()).put(key, missing);
    }

    public void merged(Object sum, @Nullable Object left, Map<?, ?> right) {
        gaps.getOrDefault(left, Map.of()).forEach((key, missing) -> {
            if (!right.containsKey(key)) {
                noteGap(sum, key, missing);
            }
        });
        gaps.getOrDefault(right, Map.of()).forEach((key, missing) -> noteGap(sum, key, missing));
    }

    /**
     * The map, or a copy that has {@link NotGiven} for each null that a missing parameter left in it. For a defined
     * type only some names are marked, as its body gets plain nulls.
     */
    public Map<?, ?> withGaps(Map<?, ?> map, Predicate<String> isMarked) {
        Map<?, NotGiven> missing = gaps.get(map);
        if (missing == null) {
            return map;
        }
        Map<Object, @Nullable Object> marked = new LinkedHashMap<>(map);
        marked.replaceAll(
                (key, given) -> given == null && isMarked.test(String.valueOf(key)) ? missing.get(key) : given);
        return marked;
    }

    public static boolean isGuard(String name) {
        return Stream.of(Common.ONLYIF, Common.UNLESS, Common.WHEN)
                .anyMatch(guard -> guard.name().equals(name));
    }

    /** Returns the text that was made of these parts, and remembers it if one of them is empty or has an empty part. */
    public Object joined(CharSequence sum, List<Object> parts) {
        Interpolated made = traced(new Interpolated(List.of(), parts, sum.toString()));
        if (!made.hasEmptyValue()) {
            return sum;
        }
        // Adding '' may return the same string object. Copy it, so that other uses of that string are not flagged.
        Object distinct = sum instanceof String text ? String.valueOf(text.toCharArray()) : sum;
        origins.put(distinct, made.withOnlyEmptyValues());
        return distinct;
    }

    private Interpolated traced(Interpolated text) {
        List<Object> values = new ArrayList<>(text.values());
        values.replaceAll(value -> value instanceof Interpolated inner
                ? traced(inner)
                : origins.containsKey(value) ? origins.get(value) : value);
        return new Interpolated(text.literals(), values, text.text());
    }

    /** Returns the absolute form of a path, and remembers the empty parts that it was written with. */
    String resolved(Object written, Object plain, String absolute) {
        Interpolated origin = origins.getOrDefault(written, plain instanceof Interpolated made ? made : null);
        if (origin != null) {
            origins.put(absolute, traced(new Interpolated(origin.literals(), origin.values(), absolute)));
        }
        return absolute;
    }

    String textOf(@Nullable Object written, Object title) {
        String text = title.toString();
        if (origins.containsKey(written)) {
            origins.put(text, origins.get(written));
        } else if (title instanceof Interpolated made) {
            origins.put(text, traced(made));
        }
        return text;
    }

    /** The value as it was first written, if it is a path; {@code attribute} is null for the title. */
    @Nullable
    Object restore(@Nullable Object written, @Nullable Object value, Schema schema, @Nullable String attribute) {
        Interpolated origin = origins.getOrDefault(written, value instanceof Interpolated made ? made : null);
        if (origin != null) {
            for (Attribute<?> it : schema.attributes()) {
                boolean takesIt = attribute == null
                        ? it.presence() == Attribute.Presence.FROM_TITLE
                        : it.name().equals(attribute);
                if (takesIt && it.kind().equals(Kinds.PATH)) {
                    return traced(origin);
                }
            }
        }
        return value;
    }
}
