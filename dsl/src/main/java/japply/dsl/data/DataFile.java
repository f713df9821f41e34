package japply.dsl.data;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import japply.catalog.BadValue;
import japply.catalog.text.Text;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON and YAML into maps, lists, strings, numbers and booleans. Throws {@link BadValue}, naming the place. */
public final class DataFile {
    static final int DEEPEST = 100;

    private static final long LARGEST = 64 << 20;

    private DataFile() {}

    public static @Nullable Object read(Path path) {
        Text text = UserText.read(path, LARGEST);
        try {
            UserText.requireKnownEncoding(text, "#");
            return path.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                    ? parseJson(text.joined())
                    : Yaml.parse(text.joined());
        } catch (BadValue e) {
            throw e.prefixed(path + ": ");
        }
    }

    public static @Nullable Object parseJson(String text) {
        try (JsonReader in = new JsonReader(new StringReader(text))) {
            in.setStrictness(Strictness.STRICT);
            Object value = json(in, 0);
            if (in.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("more follows the value");
            }
            return value;
        } catch (IOException | IllegalStateException e) {
            // Gson's message ends in advice for programmers, which is cut off here.
            String why = String.valueOf(e.getMessage())
                    .replaceFirst("(?s) path .*", "")
                    .replaceFirst("Use JsonReader.*JSON", "unexpected text");
            throw new BadValue("not valid JSON: " + why);
        }
    }

    private static @Nullable Object json(JsonReader in, int depth) throws IOException {
        checkDepth(depth);
        switch (in.peek()) {
            case BEGIN_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (in.beginObject(); in.hasNext(); ) {
                    map.put(in.nextName(), json(in, depth + 1));
                }
                in.endObject();
                return map;
            }
            case BEGIN_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                for (in.beginArray(); in.hasNext(); ) {
                    list.add(json(in, depth + 1));
                }
                in.endArray();
                return list;
            }
            case NULL -> {
                in.nextNull();
                return null;
            }
            default -> {
                JsonToken token = in.peek();
                return token == JsonToken.BOOLEAN
                        ? in.nextBoolean()
                        : token == JsonToken.NUMBER ? number(in.nextString()) : in.nextString();
            }
        }
    }

    static void checkDepth(int depth) {
        if (depth > DEEPEST) {
            throw new BadValue("it is nested more than " + DEEPEST + " levels deep");
        }
    }

    /** Only what would be written back the same becomes a number: 1.10 keeps its zero, and 0644 stays text. */
    static Object number(String text) {
        if (text.matches("0|-?[1-9]\\d{0,8}")) {
            return Integer.valueOf(text);
        } else if (text.matches("-?[1-9]\\d{0,17}")) {
            return Long.valueOf(text);
        } else if (text.matches("-?[1-9]\\d{0,40}")) {
            return new BigInteger(text);
        } else if (text.matches("-0\\.0+")) {
            return text;
        }
        return text.matches("-?(0|[1-9]\\d{0,40})\\.\\d{1,40}") ? new BigDecimal(text) : text;
    }

    /** A deep merge: later values win, and maps under the same key are merged. */
    public static Map<Object, @Nullable Object> merge(Map<?, ?> first, Map<?, ?> second) {
        Map<Object, @Nullable Object> merged = new LinkedHashMap<>(first);
        second.forEach((key, value) -> merged.put(
                key,
                merged.get(key) instanceof Map<?, ?> old && value instanceof Map<?, ?> fresh
                        ? merge(old, fresh)
                        : value));
        return merged;
    }
}
