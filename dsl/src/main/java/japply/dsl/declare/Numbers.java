package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The numbers that a parameter or a defined type's attribute takes. */
final class Numbers {
    static final Kind<Number> ANY =
            new Kind<>("number", (value, manifest) -> read(value, "(\\.\\d{1,40})?", "a number"));
    static final Kind<Number> WHOLE = new Kind<>("integer", (value, manifest) -> read(value, "", "a whole number"));

    private Numbers() {}

    /** A whole number gets the class that Groovy gives the same literal, so that it is found in lists and maps. */
    private static Number read(Object value, String fraction, String expected) {
        String text = Kinds.isText(value) ? Kinds.text(value) : "";
        if (!text.matches("-?\\d{1,18}" + fraction)) {
            throw Kinds.expected(expected, value);
        } else if (text.contains(".")) {
            return new BigDecimal(text);
        }
        long whole = Long.parseLong(text);
        if (whole == (int) whole) {
            return (int) whole;
        }
        return whole;
    }

    static int compare(Object one, Object other) {
        return new BigDecimal(one.toString()).compareTo(new BigDecimal(other.toString()));
    }

    /** The kind of number, narrowed to these bounds if there are any. */
    static Kind<?> between(Kind<?> kind, @Nullable Number min, @Nullable Number max) {
        if (min == null && max == null) {
            return kind;
        } else if (min != null && max != null && compare(min, max) > 0) {
            throw new BadValue("min is more than max");
        }
        String name = kind.name()
                + (min == null ? "" : " from " + Kinds.text(min))
                + (max == null ? "" : (min == null ? " up to " : " to ") + Kinds.text(max));
        return kind.map(name, number -> {
            if (min != null && compare(number, min) < 0) {
                throw Kinds.expected(Kinds.text(min) + " or more", number);
            } else if (max != null && compare(number, max) > 0) {
                throw Kinds.expected(Kinds.text(max) + " or less", number);
            }
            return number;
        });
    }
}
