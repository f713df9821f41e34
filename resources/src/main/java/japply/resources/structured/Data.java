package japply.resources.structured;

import japply.catalog.Failure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values without their places: maps, lists, text, {@link BigDecimal}s, booleans and {@link Literal}s. */
final class Data {
    /** A value that is known only by its spelling: null, a date, or a word that YAML's versions read differently. */
    record Literal(String text) {}

    /** A value that is to be written just as the user spelled it. */
    record Spelled(String text, Object value) {}

    static final Literal NULL = new Literal("null");

    private Data() {}

    /** A manifest's value, as data. */
    static Object given(@Nullable Object value, int depth) {
        if (depth > Node.DEEPEST) {
            throw Node.tooDeep();
        } else if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new LinkedHashMap<>();
            map.forEach((key, member) -> copy.put(String.valueOf(key), given(member, depth + 1)));
            return copy;
        } else if (value instanceof Collection<?> list) {
            return list.stream().map(item -> given(item, depth + 1)).toList();
        } else if (value instanceof Number) {
            if (!Character.isDigit(value.toString().charAt(value.toString().length() - 1))) {
                throw new Failure(value + " is no number that can be written");
            }
            return new BigDecimal(value.toString());
        }
        return value == null ? NULL : value instanceof Boolean ? value : value.toString();
    }

    static Object of(Node node) {
        return of(node, null);
    }

    /** The data that a node will have after a change. */
    static Object of(Node node, @Nullable Intent change) {
        if (node.kind == Node.Kind.SCALAR) {
            return node.value;
        } else if (node.kind == Node.Kind.ALIAS) {
            return new Literal("*" + node.value);
        }
        Map<String, Object> members = new LinkedHashMap<>();
        for (Node child : node.children) {
            String key = node.kind == Node.Kind.LIST ? String.valueOf(members.size()) : child.key;
            members.put(members.containsKey(key) ? key + '\0' + members.size() : key, of(child, change));
        }
        if (change != null && change.parent().equals(node)) {
            members.compute(change.key(), (key, old) -> change.value());
        }
        return node.kind == Node.Kind.LIST ? new ArrayList<>(members.values()) : members;
    }

    /** Whether two values mean the same, whatever the order of their keys and the spelling of their numbers. */
    static boolean same(@Nullable Object one, @Nullable Object other) {
        if (other instanceof Spelled spelled) {
            return same(one, spelled.value());
        } else if (one instanceof BigDecimal a && other instanceof BigDecimal b) {
            return a.compareTo(b) == 0;
        } else if (one instanceof Map<?, ?> a && other instanceof Map<?, ?> b) {
            return a.size() == b.size() && a.keySet().stream().allMatch(key -> same(a.get(key), b.get(key)));
        } else if (one instanceof List<?> a && other instanceof List<?> b) {
            return a.size() == b.size() && IntStream.range(0, a.size()).allMatch(i -> same(a.get(i), b.get(i)));
        }
        return Objects.equals(one, other);
    }

    static boolean hasMembers(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? !map.isEmpty() : value instanceof List<?> list && !list.isEmpty();
    }

    /** A scalar as all three formats write it, with text in double quotes. */
    static String scalar(@Nullable Object value) {
        if (value instanceof Spelled spelled) {
            return spelled.text();
        } else if (value instanceof Literal literal) {
            return literal.text();
        } else if (value instanceof BigDecimal number) {
            return number.toPlainString();
        } else if (!(value instanceof String)) {
            return String.valueOf(value);
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : value.toString().toCharArray()) {
            int escape = "\"\\\n\r\t".indexOf(c);
            if (escape >= 0) {
                quoted.append('\\').append("\"\\nrt".charAt(escape));
            } else {
                quoted.append(isPrintable(c) ? String.valueOf(c) : String.format("\\u%04x", (int) c));
            }
        }
        return quoted.append('"').toString();
    }

    static boolean isPrintable(String text) {
        return text.chars().allMatch(Data::isPrintable);
    }

    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && c != 0x2028 && c != 0x2029 && c != 0xFEFF && c < 0xFFFE;
    }
}
