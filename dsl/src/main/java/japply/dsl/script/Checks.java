package japply.dsl.script;

import japply.catalog.Warning;
import japply.catalog.schema.NotGiven;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the compiler puts around the values that may be slips. Each method hands on the value that it gets. */
public final class Checks {
    private Checks() {}

    /** An attribute's value that was read from {@code params} by these keys. A null in the data counts as given. */
    public static @Nullable Object attribute(Object script, @Nullable Object value, Object keys) {
        if (value != null) {
            return value;
        }
        Object level = ManifestScript.hostOf(script).params();
        for (Object key : (List<?>) keys) {
            if (!(level instanceof Map<?, ?> map) || !map.containsKey(key)) {
                return new NotGiven(nameOf(keys));
            }
            level = map.get(key);
        }
        return null;
    }

    /** A parameter that stands as a condition. */
    public static @Nullable Object condition(Object script, int line, @Nullable Object value, Object keys) {
        if (saysNo(value)) {
            String name = nameOf(keys);
            ManifestScript.hostOf(script)
                    .declarations()
                    .builder()
                    .warn(new Warning(
                            ManifestScript.lineOf(script, line),
                            name + " is the text '" + value + "', which counts as true in a condition",
                            "compare it: " + name + " in [true, 'true', 'yes']"));
        }
        return value;
    }

    /** A number such as {@code 7d}, whose letter Groovy takes for the number's type. */
    public static Object suffixed(Object script, Object number, String written) {
        ManifestScript.hostOf(script).declarations().suffixedNumbers().note(number, written);
        return number;
    }

    static boolean saysNo(@Nullable Object value) {
        return value instanceof CharSequence
                && (value.toString().equalsIgnoreCase("false")
                        || value.toString().equalsIgnoreCase("no"));
    }

    private static String nameOf(Object keys) {
        return "params." + ((List<?>) keys).stream().map(String::valueOf).collect(Collectors.joining("."));
    }
}
