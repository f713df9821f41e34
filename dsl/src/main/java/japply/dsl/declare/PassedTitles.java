package japply.dsl.declare;

import japply.catalog.schema.Attribute;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Schema;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The body of a defined type gets its title as plain text. Where it hands that very text on as a path, this gives back
 * what the text was made of, so that an empty value at its end is still seen.
 */
final class PassedTitles {
    private final IdentityHashMap<Object, Interpolated> origins = new IdentityHashMap<>();

    String textOf(Object title) {
        String text = title.toString();
        if (title instanceof Interpolated made) {
            origins.put(text, made);
        }
        return text;
    }

    /** The value as it was first written, if it is a path; {@code attribute} is null for the title. */
    @Nullable
    Object restore(@Nullable Object value, Schema schema, @Nullable String attribute) {
        Interpolated origin = origins.get(value);
        if (origin != null) {
            for (Attribute<?> it : schema.attributes()) {
                boolean takesIt = attribute == null
                        ? it.presence() == Attribute.Presence.FROM_TITLE
                        : it.name().equals(attribute);
                if (takesIt && it.kind().equals(Kinds.PATH)) {
                    return origin;
                }
            }
        }
        return value;
    }
}
