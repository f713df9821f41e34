package japply.dsl.script;

import groovy.lang.Range;
import japply.catalog.BadValue;
import japply.catalog.Warning;
import japply.dsl.data.Version;
import java.util.Collection;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/**
 * Makes the comparisons of manifests and templates. Facts, {@code -P} and YAML's {@code no} are text, so these are the
 * places where Groovy would quietly take the wrong branch. The compiler calls the public methods.
 */
public final class Comparisons {
    /** No character below the space is printed, so a smaller number is not meant as a character's code. */
    private static final int FIRST_PRINTED = ' ';

    private Comparisons() {}

    /** A value that stands as a condition. It is handed on as it is. */
    public static @Nullable Object truth(Object script, int line, @Nullable Object value, String name) {
        if (saysNo(value)) {
            warn(
                    script,
                    line,
                    name + " is the text '" + value + "', which counts as true in a condition",
                    "compare it: " + name + " in [true, 'true', 'yes']");
        }
        return value;
    }

    /** The end of a range, handed on as it is. {@code 1..count} is meant to be empty for a count of 0, but has two items. */
    public static @Nullable Object rangeEnd(Object script, int line, int from, @Nullable Object to) {
        if ((from == 0 || from == 1) && to instanceof Number end && end.doubleValue() == from - 1) {
            warn(
                    script,
                    line,
                    "the range " + from + ".." + to + " is not empty: it counts down",
                    "0..<count is empty for a count of 0");
        }
        return to;
    }

    static boolean saysNo(@Nullable Object value) {
        return value instanceof CharSequence
                && (value.toString().equalsIgnoreCase("false")
                        || value.toString().equalsIgnoreCase("no"));
    }

    public static Object compare(Object script, int line, @Nullable Object left, String sign, @Nullable Object right)
            throws Throwable {
        return switch (sign) {
            case "==" -> isEqual(script, line, left, right);
            case "!=" -> !isEqual(script, line, left, right);
            case "in" -> isIn(script, line, left, right);
            case "!in" -> !isIn(script, line, left, right);
            case "<" -> order(script, line, left, right) < 0;
            case ">" -> order(script, line, left, right) > 0;
            case "<=" -> order(script, line, left, right) <= 0;
            case ">=" -> order(script, line, left, right) >= 0;
            default -> groovyOrder(left, right);
        };
    }

    private static boolean isEqual(Object script, int line, @Nullable Object left, @Nullable Object right) {
        // Groovy asks the left side to compare, and text knows neither versions nor queries.
        boolean equal = knowsBetter(right, left)
                ? ScriptBytecodeAdapter.compareEqual(right, left)
                : ScriptBytecodeAdapter.compareEqual(left, right);
        if (!equal) {
            warnIfOnlyKindsDiffer(script, line, left, right);
        }
        return equal;
    }

    private static boolean knowsBetter(@Nullable Object value, @Nullable Object other) {
        return (value instanceof Version || value instanceof QueryResult)
                && (other instanceof CharSequence || other instanceof Number);
    }

    private static boolean isIn(Object script, int line, @Nullable Object item, @Nullable Object group)
            throws Throwable {
        if (ScriptBytecodeAdapter.isCase(item, group)) {
            return true;
        } else if (group instanceof Collection<?> members
                && (item instanceof Version || (group instanceof List<?> && !(group instanceof Range<?>)))) {
            // Large sets and ranges are not walked for text or a number, since Groovy finds those without walking.
            for (Object member : members) {
                if (item instanceof Version version
                        ? version.isSameAs(member)
                        : member instanceof Version other && other.isSameAs(item)) {
                    return true;
                }
                warnIfOnlyKindsDiffer(script, line, item, member);
            }
        }
        return false;
    }

    private static void warnIfOnlyKindsDiffer(Object script, int line, @Nullable Object one, @Nullable Object other) {
        Object text = one instanceof CharSequence ? one : other;
        Object plain = one instanceof CharSequence ? other : one;
        if (text instanceof CharSequence
                && (plain instanceof Number || plain instanceof Boolean)
                && text.toString().equals(plain.toString())) {
            warn(
                    script,
                    line,
                    "the text '" + text + "' is not equal to "
                            + (plain instanceof Number ? "the number " : "the value ") + plain,
                    "compare text with text, as in == '" + text + "'; a param can have a type");
        }
    }

    private static int groovyOrder(@Nullable Object left, @Nullable Object right) {
        return knowsBetter(right, left)
                ? -ScriptBytecodeAdapter.compareTo(right, left)
                : ScriptBytecodeAdapter.compareTo(left, right);
    }

    private static int order(Object script, int line, @Nullable Object left, @Nullable Object right) {
        int order = groovyOrder(left, right);
        if (left instanceof Number number && isDigits(right)) {
            checkDigit(script, line, String.valueOf(right), number, -order);
        } else if (right instanceof Number number && isDigits(left)) {
            checkDigit(script, line, String.valueOf(left), number, order);
        } else if (isDigits(left)
                && isDigits(right)
                && Integer.signum(order) != Version.of(left).compareTo(Version.of(right))) {
            warn(
                    script,
                    line,
                    "'" + left + "' and '" + right
                            + "' are compared letter by letter, which is not their order as versions",
                    "write version(text) or text.toInteger() on the left side");
        }
        return order;
    }

    private static boolean isDigits(@Nullable Object value) {
        return value instanceof CharSequence
                && !(value instanceof Version)
                && value.toString().matches("\\d[\\d.]*");
    }

    /** Groovy refuses longer text beside a number, but takes one character for its code: {@code '9' > 12} would hold. */
    private static void checkDigit(Object script, int line, String digit, Number number, int order) {
        if (Integer.signum(order) == Double.compare(Double.parseDouble(digit), number.doubleValue())) {
            return;
        }
        String message = "the text '" + digit
                + "' is compared with a number, so Groovy takes it for the character code " + (int) digit.charAt(0);
        String hint = "a number in text needs text.toInteger(), and a version version(text)";
        if (number.doubleValue() < FIRST_PRINTED) {
            throw new BadValue(message, hint);
        }
        warn(script, line, message, hint);
    }

    private static void warn(Object script, int line, String message, String hint) {
        if (ManifestScript.isAttached(script)) {
            ManifestScript.contextOf(script)
                    .declarations()
                    .builder()
                    .warn(new Warning(ManifestScript.lineOf(script, line), message, hint));
        }
    }
}
