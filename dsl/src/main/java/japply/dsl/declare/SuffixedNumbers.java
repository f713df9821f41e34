package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that were written as {@code 7d} or {@code 1G}. They are known by identity, so one is still found after it
 * has passed through variables and defined types, while a number that was worked out from it is not.
 */
public final class SuffixedNumbers {
    private final IdentityHashMap<Object, String> spellings = new IdentityHashMap<>();

    public void note(Object number, String written) {
        spellings.put(number, written);
    }

    /** Throws {@link BadValue} if the value is one of them, and the attribute a duration, a size or a setting's value. */
    void check(@Nullable Attribute<?> attribute, @Nullable Object value) {
        if (attribute != null
                && (attribute.kind().equals(Kinds.DURATION)
                        || attribute.kind().equals(Kinds.SIZE)
                        || attribute.name().equals("value"))) {
            refuse(value);
        }
    }

    /** Throws {@link BadValue} if the value is one of them. */
    void refuse(@Nullable Object value) {
        String written = spellings.get(value);
        if (written != null) {
            throw unitLost(written);
        }
    }

    public static BadValue unitLost(String written) {
        return new BadValue(
                "Groovy reads " + written + " as the plain number " + written.substring(0, written.length() - 1)
                        + ", without a unit",
                "write it in quotes: '" + written.replace('D', 'd') + "'");
    }
}
