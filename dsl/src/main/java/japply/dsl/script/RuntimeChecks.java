package japply.dsl.script;

import japply.catalog.schema.NotGiven;
import japply.dsl.declare.Declarations;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the compiler puts around the values that may be pitfalls. Each method hands on the value that it gets. */
public final class RuntimeChecks {
    private RuntimeChecks() {}

    /** An attribute's value that was read from {@code params} by these keys. A null in the data counts as given. */
    public static @Nullable Object attribute(Object script, @Nullable Object value, Object keys) {
        if (value != null) {
            return value;
        }
        Object level = ManifestScript.contextOf(script).params();
        for (Object key : (List<?>) keys) {
            if (!(level instanceof Map<?, ?> map) || !map.containsKey(key)) {
                return new NotGiven(nameOf(keys));
            }
            level = map.get(key);
        }
        return null;
    }

    /** The same in a call that may be one of a defined type, whose body expects a plain null for most attributes. */
    public static @Nullable Object ownAttribute(
            Object script, @Nullable Object value, Object keys, String type, String name) {
        return value == null && ManifestScript.contextOf(script).declarations().isLimiting(type, name)
                ? attribute(script, null, keys)
                : value;
    }

    /**
     * A map as it was written.
     *
     * @param reads the keys into {@code params} for each entry that was read from it
     * @param layers the maps that were spread into it, with a map of its own keys wherever it has those
     */
    public static Object map(Object script, Object map, Object reads, Object layers) {
        if (ManifestScript.isAttached(script)) {
            ManifestScript.readerOf(script).gaps().copied(map, (List<?>) layers);
        }
        ((Map<?, ?>) reads).forEach((name, keys) -> entry(script, map, name, ((Map<?, ?>) map).get(name), keys));
        return map;
    }

    /** A value that was read from {@code params} by these keys, and is stored in a map. */
    public static @Nullable Object entry(
            Object script, @Nullable Object map, @Nullable Object name, @Nullable Object value, Object keys) {
        if (map instanceof Map<?, ?> && attribute(script, value, keys) instanceof NotGiven gap) {
            ManifestScript.readerOf(script).gaps().note(map, name, gap);
        }
        return value;
    }

    /** A map that is spread into a declaration. */
    public static @Nullable Object spread(Object script, @Nullable Object value, boolean isBuiltIn, String type) {
        Declarations declarations = ManifestScript.contextOf(script).declarations();
        return value instanceof Map<?, ?> map
                ? declarations.reader().gaps().marked(map, name -> isBuiltIn || declarations.isLimiting(type, name))
                : value;
    }

    /** A number such as {@code 7d}, whose letter Groovy takes for the number's type. */
    public static Object suffixed(Object script, Object number, String written) {
        ManifestScript.readerOf(script).suffixedNumbers().note(number, written);
        return number;
    }

    private static String nameOf(Object keys) {
        return "params." + ((List<?>) keys).stream().map(String::valueOf).collect(Collectors.joining("."));
    }
}
