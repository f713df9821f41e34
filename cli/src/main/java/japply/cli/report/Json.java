package japply.cli.report;

import com.google.gson.stream.JsonWriter;
import japply.cli.support.Printable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, text, numbers and booleans as JSON that is safe to show on a terminal. */
public final class Json {
    private Json() {}

    /** A map of alternating names and values, in that order. */
    public static Map<String, @Nullable Object> object(@Nullable Object... pairs) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            object.put(String.valueOf(pairs[i]), pairs[i + 1]);
        }
        return object;
    }

    public static String of(@Nullable Object value, String indent) {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setIndent(indent);
            write(value, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        StringBuilder safe = new StringBuilder();
        text.toString().codePoints().forEach(c -> {
            if (c < 0x7F || !Printable.isHarmful(c)) {
                safe.appendCodePoint(c);
            } else {
                // Half a surrogate pair stands for a byte that is not text, and strict readers refuse it.
                safe.append("\\u")
                        .append(HexFormat.of().toHexDigits(Character.isSurrogate((char) c) ? '\uFFFD' : (char) c));
            }
        });
        return safe.append('\n').toString();
    }

    private static void write(@Nullable Object value, JsonWriter out) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(entry.getValue(), out.name(String.valueOf(entry.getKey())));
            }
            out.endObject();
        } else if (value instanceof List<?> list) {
            out.beginArray();
            for (Object item : list) {
                write(item, out);
            }
            out.endArray();
        } else if (value instanceof Number || value instanceof Boolean || value == null) {
            out.jsonValue(String.valueOf(value));
        } else {
            out.value(value.toString());
        }
    }
}
