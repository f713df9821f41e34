package japply.dsl.compiled;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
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

    void write(DataOutputStream out) throws IOException {
        out.writeInt(constants.size());
        for (Constant constant : constants) {
            writeValue(constant.type, out);
            out.writeInt(constant.line);
            writeValue(constant.arguments, out);
        }
        out.writeInt(classes.size());
        for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
            writeValue(entry.getKey(), out);
            writeBytes(entry.getValue(), out);
        }
        writeValue(List.copyOf(namedParams), out);
    }

    @SuppressWarnings("unchecked")
    static Compiled read(ByteBuffer in) {
        List<Constant> constants = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            constants.add(new Constant(String.valueOf(readValue(in)), in.getInt(), (List<@Nullable Object>)
                    requireNonNull(readValue(in))));
        }
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            classes.put(String.valueOf(readValue(in)), readBytes(in));
        }
        return new Compiled(constants, classes, Set.copyOf((List<String>) requireNonNull(readValue(in))));
    }

    private static void writeValue(@Nullable Object value, DataOutputStream out) throws IOException {
        if (value instanceof List<?> list) {
            out.writeByte('[');
            out.writeInt(list.size());
            for (Object item : list) {
                writeValue(item, out);
            }
        } else if (value instanceof Map<?, ?> map) {
            out.writeByte('{');
            out.writeInt(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeValue(entry.getKey(), out);
                writeValue(entry.getValue(), out);
            }
        } else {
            out.writeByte(
                    value instanceof String
                            ? 's'
                            : value instanceof Integer
                                    ? 'i'
                                    : value instanceof Boolean ? 'b' : value == null ? '0' : '~');
            writeBytes(
                    (value instanceof PatternLiteral pattern ? pattern.source : String.valueOf(value)).getBytes(UTF_8),
                    out);
        }
    }

    private static @Nullable Object readValue(ByteBuffer in) {
        byte tag = in.get();
        if (tag == '[') {
            List<@Nullable Object> list = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                list.add(readValue(in));
            }
            return list;
        } else if (tag == '{') {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>(8);
            for (int left = in.getInt(); left > 0; left--) {
                map.put(readValue(in), readValue(in));
            }
            return map;
        }
        String text = new String(readBytes(in), UTF_8);
        return switch (tag) {
            case 's' -> text;
            case 'i' -> Integer.valueOf(text);
            case 'b' -> Boolean.valueOf(text);
            case '0' -> null;
            default -> new PatternLiteral(text);
        };
    }

    static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }
}
