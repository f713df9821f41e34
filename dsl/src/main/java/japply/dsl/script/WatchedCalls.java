package japply.dsl.script;

import groovy.lang.GString;
import japply.catalog.schema.Interpolated;
import japply.dsl.declare.Origins;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;

/**
 * The methods and operators that make one text or map of others. Groovy works out the result, and japply notes what it
 * was made of, so that a missing or empty parameter is still found when the result reaches a resource.
 */
public final class WatchedCalls {
    private static final Set<String> ON_MAPS =
            Set.of("plus", "leftShift", "putAll", "clone", "asImmutable", "findAll", "subMap");
    private static final Set<String> ON_TEXT =
            Set.of("plus", "join", "sprintf", "format", "toString", "trim", "strip", "toLowerCase", "toUpperCase");

    /** Stands for a part that is neither empty nor null. */
    private static final String SOMETHING = "?";

    private WatchedCalls() {}

    public static boolean isWatched(String method) {
        return ON_MAPS.contains(method) || ON_TEXT.contains(method);
    }

    /** The compiler calls this in place of {@code receiver.method(arguments)}. */
    public static @Nullable Object call(Object script, @Nullable Object receiver, String method, Object arguments)
            throws Throwable {
        List<?> given = (List<?>) arguments;
        Object result = ScriptBytecodeAdapter.invokeMethodN(script.getClass(), receiver, method, given.toArray());
        Object made = method.equals("putAll") ? receiver : result;
        if (!ManifestScript.isAttached(script)) {
            return result;
        } else if (made instanceof Map<?, ?> && ON_MAPS.contains(method)) {
            List<@Nullable Object> sources = new ArrayList<>(given);
            sources.add(0, receiver);
            ManifestScript.readerOf(script).gaps().copied(made, sources);
        } else if (made instanceof CharSequence text && ON_TEXT.contains(method)) {
            return ManifestScript.readerOf(script).origins().joined(text, parts(receiver, method, given));
        }
        return result;
    }

    private static List<Object> parts(@Nullable Object receiver, String method, List<?> arguments) {
        Object first = arguments.isEmpty() ? "" : arguments.get(0);
        List<?> rest = arguments.subList(Math.min(1, arguments.size()), arguments.size());
        return switch (method) {
            case "plus" -> List.of(partOf(receiver), partOf(first));
            case "join" ->
                joined(itemsOf(receiver == String.class ? rest : Collections.singletonList(receiver)), first);
            case "sprintf" -> formatted(String.valueOf(first), itemsOf(rest));
            case "format" -> receiver == String.class ? formatted(String.valueOf(first), itemsOf(rest)) : List.of();
            default -> List.of(partOf(receiver));
        };
    }

    /** The values of a call that takes either several, or one list of them. */
    private static List<Object> itemsOf(List<?> arguments) {
        Object only = arguments.size() == 1 ? arguments.get(0) : null;
        Object[] items = only instanceof Collection<?> list
                ? list.toArray()
                : only instanceof Object[] array ? array : arguments.toArray();
        List<Object> parts = new ArrayList<>();
        for (Object item : items) {
            parts.add(partOf(item));
        }
        return parts;
    }

    private static List<Object> joined(List<Object> items, @Nullable Object separator) {
        List<String> before = new ArrayList<>(Collections.nCopies(items.size(), String.valueOf(separator)));
        if (!before.isEmpty()) {
            before.set(0, "");
        }
        return List.of(new Interpolated(before, items, ""));
    }

    /** Only in a format of nothing but %s is it plain where each value lands. */
    private static List<Object> formatted(String format, List<Object> values) {
        List<String> around = List.of(format.split("%s", -1));
        if (around.size() != values.size() + 1 || String.join("", around).contains("%")) {
            values.add(SOMETHING);
            return values;
        }
        return List.of(new Interpolated(around, values, ""));
    }

    private static Object partOf(@Nullable Object value) {
        if (!(value instanceof GString string)) {
            return value == null ? Origins.NULL : value instanceof CharSequence ? value : SOMETHING;
        }
        List<Object> values = new ArrayList<>();
        for (Object inner : string.getValues()) {
            values.add(partOf(inner));
        }
        return new Interpolated(List.of(string.getStrings()), values, "");
    }
}
