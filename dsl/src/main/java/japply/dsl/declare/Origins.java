package japply.dsl.declare;

import japply.catalog.schema.Attribute;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what texts were made of, for the slips that a plain text no longer shows: a part that was empty, or null. The
 * manifest's own code sees only the plain texts, which are known here by identity.
 */
public final class Origins {
    /** Stands for a part that was null. */
    public static final Object NULL = new Object();

    private final IdentityHashMap<Object, Interpolated> origins = new IdentityHashMap<>();
    private final Set<Object> withNull = Collections.newSetFromMap(new IdentityHashMap<>(2));

    /** Returns the text that was made of these parts, and remembers it if one of them is, or has, an empty or null part. */
    public Object joined(CharSequence sum, List<Object> parts) {
        boolean hasNull = holdsNull(parts);
        Interpolated made = mayHaveEmpty(parts) ? traced(new Interpolated(List.of(), parts, sum.toString())) : null;
        if (made == null && !hasNull) {
            return sum;
        }
        // Adding '' may return the same string object. Copy it, so that other uses of that string are not flagged.
        Object distinct = sum instanceof String text ? String.valueOf(text.toCharArray()) : sum;
        if (made != null && made.hasEmptyValue()) {
            origins.put(distinct, made.withOnlyEmptyValues());
        }
        if (hasNull) {
            withNull.add(distinct);
        }
        return distinct;
    }

    /** Most texts have nothing to remember, and this finds that out without copying them. */
    private boolean mayHaveEmpty(List<Object> parts) {
        for (Object part : parts) {
            if (part instanceof Interpolated inner
                    ? mayHaveEmpty(inner.values())
                    : "".equals(part) || origins.containsKey(part)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the value is, or holds, a text in which the word null stands for a missing value. */
    boolean hasNullInText(@Nullable Object value) {
        return !withNull.isEmpty() && holdsNull(value);
    }

    private boolean holdsNull(@Nullable Object value) {
        Object parts = value instanceof Interpolated text
                ? text.values()
                : value instanceof Map<?, ?> map ? map.values() : value;
        if (parts instanceof Collection<?> items) {
            for (Object part : items) {
                if (holdsNull(part)) {
                    return true;
                }
            }
        }
        return value == NULL || withNull.contains(value);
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
        if (hasNullInText(plain)) {
            withNull.add(absolute);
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
        if (hasNullInText(title)) {
            withNull.add(text);
        }
        return text;
    }

    /** The value as it was first written, if it is a path; {@code attribute} is null for the title. */
    @Nullable
    Object restore(@Nullable Object written, @Nullable Object value, Schema schema, @Nullable String attribute) {
        Interpolated origin = origins.getOrDefault(written, value instanceof Interpolated made ? made : null);
        return origin != null && takesPath(schema, attribute) ? traced(origin) : value;
    }

    static boolean takesPath(Schema schema, @Nullable String attribute) {
        Attribute<?> named = attribute == null ? null : schema.find(attribute);
        for (Attribute<?> it : schema.attributes()) {
            boolean takesIt = attribute == null ? it.presence() == Attribute.Presence.FROM_TITLE : it.equals(named);
            if (takesIt && it.kind().equals(Kinds.PATH)) {
                return true;
            }
        }
        return false;
    }
}
