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
import org.jspecify.annotations.Nullable;

/**
 * A compiled manifest as bytes. Only the build that wrote them reads them, so the format needs no version.
 *
 * <p>A manifest repeats the same names and paths, so each scalar is written once and then referred to by its number.
 */
final class CacheFormat {
    private CacheFormat() {}

    static void write(Compiled compiled, DataOutputStream out) throws IOException {
        Map<Object, Integer> written = new HashMap<>();
        out.writeInt(compiled.constants().size());
        for (Compiled.Constant constant : compiled.constants()) {
            writeValue(constant.type(), written, out);
            out.writeInt(constant.line());
            writeValue(constant.arguments(), written, out);
        }
        out.writeInt(compiled.classes().size());
        for (Map.Entry<String, byte[]> entry : compiled.classes().entrySet()) {
            writeValue(entry.getKey(), written, out);
            writeBytes(entry.getValue(), out);
        }
        writeValue(List.copyOf(compiled.namedParams()), written, out);
    }

    @SuppressWarnings("unchecked")
    static Compiled read(ByteBuffer in) {
        List<Object> scalars = new ArrayList<>();
        List<Compiled.Constant> constants = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            String type = String.valueOf(readValue(in, scalars));
            int line = in.getInt();
            constants.add(
                    new Compiled.Constant(type, line, (List<@Nullable Object>) requireNonNull(readValue(in, scalars))));
        }
        Map<String, byte[]> classes = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            classes.put(String.valueOf(readValue(in, scalars)), readBytes(in));
        }
        return new Compiled(constants, classes, Set.copyOf((List<String>) requireNonNull(readValue(in, scalars))));
    }

    private static void writeValue(@Nullable Object value, Map<Object, Integer> written, DataOutputStream out)
            throws IOException {
        if (value == null) {
            out.writeByte('0');
        } else if (value instanceof List<?> list) {
            out.writeByte('[');
            out.writeInt(list.size());
            for (Object item : list) {
                writeValue(item, written, out);
            }
        } else if (value instanceof Map<?, ?> map) {
            out.writeByte('{');
            out.writeInt(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeValue(entry.getKey(), written, out);
                writeValue(entry.getValue(), written, out);
            }
        } else {
            char tag = value instanceof String
                    ? 's'
                    : value instanceof Integer ? 'i' : value instanceof Boolean ? 'b' : '~';
            String text = value instanceof Compiled.PatternLiteral pattern ? pattern.source() : value.toString();
            Integer number = written.putIfAbsent(tag + text, written.size());
            if (number == null) {
                out.writeByte(tag);
                writeBytes(text.getBytes(UTF_8), out);
            } else {
                out.writeByte('=');
                out.writeInt(number);
            }
        }
    }

    private static @Nullable Object readValue(ByteBuffer in, List<Object> scalars) {
        byte tag = in.get();
        if (tag == '0') {
            return null;
        }
        int number = in.getInt();
        if (tag == '=') {
            return scalars.get(number);
        } else if (tag == '[') {
            List<@Nullable Object> list = new ArrayList<>(number);
            for (int left = number; left > 0; left--) {
                list.add(readValue(in, scalars));
            }
            return list;
        } else if (tag == '{') {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>(8);
            for (int left = number; left > 0; left--) {
                map.put(readValue(in, scalars), readValue(in, scalars));
            }
            return map;
        }
        byte[] bytes = new byte[number];
        in.get(bytes);
        String text = new String(bytes, UTF_8);
        Object scalar =
                switch (tag) {
                    case 's' -> text;
                    case 'i' -> Integer.valueOf(text);
                    case 'b' -> Boolean.valueOf(text);
                    default -> new Compiled.PatternLiteral(text);
                };
        scalars.add(scalar);
        return scalar;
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
