package japply.dsl.data;

import japply.catalog.BadValue;
import japply.catalog.Secrets;
import japply.catalog.schema.Kinds;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, text, numbers, booleans and null as JSON or YAML. Text is quoted wherever a reader of YAML 1.1 or
 * 1.2 might take it for something else, and is never folded, so that a secret stays in one piece and can be masked.
 */
public final class DataWriter {
    private static final Pattern PLAIN =
            Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null|e[-+]?\\d+)$)[A-Za-z/][\\w./@ -]*(?<! )");

    /** YAML needs a mark before a key of more than 1024 characters. */
    private static final int LONGEST_SIMPLE_KEY = 1000;

    private final Secrets secrets;
    private final UnaryOperator<Object> plain;

    /** @param plain turns a value that is no map or list into one of the catalog's plain values */
    public DataWriter(Secrets secrets, UnaryOperator<Object> plain) {
        this.secrets = secrets;
        this.plain = plain;
    }

    public String json(@Nullable Object value, boolean pretty) {
        return pretty ? json(value, "\n", 0) + "\n" : json(value, "", 0);
    }

    private String json(@Nullable Object value, String lineStart, int depth) {
        DataFile.checkDepth(depth);
        String inner = lineStart.isEmpty() ? "" : lineStart + "  ";
        List<String> items = new ArrayList<>();
        Collection<?> list = asList(value);
        if (value instanceof Map<?, ?> map) {
            Set<String> keys = new HashSet<>();
            map.forEach((key, item) -> items.add(
                    once(quoted(text(key)), keys) + (inner.isEmpty() ? ":" : ": ") + json(item, inner, depth + 1)));
        } else if (list != null) {
            list.forEach(item -> items.add(json(item, inner, depth + 1)));
        } else {
            return scalar(value, false);
        }
        String body = items.isEmpty() ? "" : inner + String.join("," + inner, items) + lineStart;
        return list == null ? "{" + body + "}" : "[" + body + "]";
    }

    public String yaml(@Nullable Object value) {
        return yaml(value, "\n", 0) + "\n";
    }

    private String yaml(@Nullable Object value, String lineStart, int depth) {
        DataFile.checkDepth(depth);
        String inner = lineStart + "  ";
        List<String> items = new ArrayList<>();
        Collection<?> list = asList(value);
        if (value instanceof Map<?, ?> map) {
            Set<String> keys = new HashSet<>();
            map.forEach((key, item) -> {
                String name = once(scalar(key, true), keys);
                items.add((name.length() > LONGEST_SIMPLE_KEY ? "? " + name + lineStart : name) + ":"
                        + (hasItems(item) ? inner : " ") + yaml(item, inner, depth + 1));
            });
        } else if (list != null) {
            list.forEach(item -> items.add("- " + yaml(item, inner, depth + 1)));
        } else {
            return scalar(value, true);
        }
        return !items.isEmpty() ? String.join(lineStart, items) : list == null ? "{}" : "[]";
    }

    private static String once(String key, Set<String> keys) {
        if (!keys.add(key)) {
            throw new BadValue("the key " + key + " is there twice");
        }
        return key;
    }

    private static boolean hasItems(@Nullable Object value) {
        Collection<?> items = value instanceof Map<?, ?> map ? map.keySet() : asList(value);
        return items != null && !items.isEmpty();
    }

    private static @Nullable Collection<?> asList(@Nullable Object value) {
        return value instanceof Object[] array
                ? Arrays.asList(array)
                : value instanceof Collection<?> items ? items : null;
    }

    private String scalar(@Nullable Object value, boolean mayBePlain) {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        } else if (value instanceof Double || value instanceof Float) {
            if (!Double.isFinite(((Number) value).doubleValue())) {
                throw new BadValue(value + " is not a number that can be written");
            }
            BigDecimal exact = new BigDecimal(value.toString());
            return exact.setScale(Math.max(1, exact.scale())).toPlainString();
        } else if (value instanceof Number) {
            return value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
        }
        String text = text(value);
        return mayBePlain && PLAIN.matcher(text).matches() ? text : quoted(text);
    }

    private String text(@Nullable Object value) {
        Object converted = value == null ? null : plain.apply(value);
        if (converted == null || !(Kinds.isText(converted) || converted instanceof Boolean)) {
            throw Kinds.expected("maps, lists, text, numbers, true, false or null", converted);
        }
        return converted.toString();
    }

    private String quoted(String text) {
        secrets.within(text).forEach(secret -> secrets.add(escaped(secret)));
        return '"' + escaped(text) + '"';
    }

    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.getType(c) == Character.SURROGATE) {
                throw new BadValue("the text has bytes that are not UTF-8");
            } else if (c == '"' || c == '\\') {
                escaped.append('\\').append((char) c);
            } else if (c == '\n' || c == '\t') {
                escaped.append(c == '\n' ? "\\n" : "\\t");
            } else if (Character.isISOControl(c)
                    || c == 0x2028
                    || c == 0x2029
                    || c == 0xFEFF
                    || c == 0xFFFE
                    || c == 0xFFFF) {
                escaped.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                escaped.appendCodePoint(c);
            }
        });
        return escaped.toString();
    }
}
