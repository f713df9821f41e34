package japply.dsl.compiled;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A manifest in the form that runs.
 *
 * @param constants the declarations that depend on nothing, which are kept as data
 * @param classes the rest, by name; none when the whole manifest is such declarations, so that Groovy is not needed
 * @param namedParams the parameters that its code names
 */
public record Compiled(List<Constant> constants, Map<String, byte[]> classes, Set<String> namedParams) {
    /** Stands for the name of a parameter that is only known when the manifest runs. */
    public static final String ANY_PARAM = "[...]";

    public static final String SCRIPT = "JapplyManifest";

    /** A declaration whose arguments are all literals. */
    public record Constant(String type, int line, List<@Nullable Object> arguments) {
        /** The arguments as Groovy would make them, for a defined type: real patterns, and lists that it may change. */
        public List<?> liveArguments() {
            return (List<?>) requireNonNull(live(arguments));
        }

        private static @Nullable Object live(@Nullable Object value) {
            if (value instanceof List<?> list) {
                List<@Nullable Object> copy = new ArrayList<>();
                list.forEach(item -> copy.add(live(item)));
                return copy;
            } else if (value instanceof Map<?, ?> map) {
                Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
                map.forEach((key, item) -> copy.put(key, live(item)));
                return copy;
            }
            return value instanceof PatternLiteral pattern ? Pattern.compile(pattern.source) : value;
        }
    }

    /** A pattern literal, {@code ~/.../}. */
    public record PatternLiteral(String source) {}

    /** Loads the classes. Every stack frame of theirs carries this name. */
    public ClassLoader classLoader(String name) {
        return new ClassLoader(name, Compiled.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String className) throws ClassNotFoundException {
                byte[] bytes = classes.get(className);
                if (bytes == null) {
                    throw new ClassNotFoundException(className);
                }
                return defineClass(className, bytes, 0, bytes.length);
            }
        };
    }
}
