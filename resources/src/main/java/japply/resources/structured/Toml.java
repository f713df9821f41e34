package japply.resources.structured;

import japply.catalog.Failure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes TOML 1.0, in the style of what is there. */
final class Toml implements Syntax {
    private static final Pattern BARE = Pattern.compile("[\\w-]+");
    private static final Pattern HEADER = Pattern.compile("(?m)^[ \\t#]*\\[\\[?[^\\[\\],\\n]+]]?[ \\t]*(#.*)?$");

    static boolean isBare(String key) {
        return BARE.matcher(key).matches();
    }

    private static String key(@Nullable Object key) {
        return isBare(String.valueOf(key)) ? String.valueOf(key) : Data.scalar(key);
    }

    @Override
    public Node read(Source source) {
        return new TomlReader(source).read();
    }

    @Override
    public String alone(String member, Node parent, int column) {
        return member + "\n";
    }

    @Override
    public String member(String key, Object value) {
        return key(key) + " = " + inline(value);
    }

    private static String inline(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty()
                    ? "{}"
                    : map.entrySet().stream()
                            .map(entry -> key(entry.getKey()) + " = " + inline(entry.getValue()))
                            .collect(Collectors.joining(", ", "{ ", " }"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(Toml::inline).collect(Collectors.joining(", ", "[", "]"));
        } else if (Data.NULL.equals(value)) {
            throw new Failure("TOML has no null");
        }
        return Data.scalar(value);
    }

    /** Whether a node is written as one value, unlike a table that is spread over headers or dotted keys. */
    static boolean isValue(Node node) {
        return node.style != Node.Style.TABLE && node.style != Node.Style.IMPLIED && node.style != Node.Style.DOTTED;
    }

    @Override
    public Splice replace(Source source, Node old, Object value) {
        String written = inline(value);
        if (value instanceof String text
                && source.has(old.start, "'")
                && !text.contains("'")
                && Data.isPrintable(text)) {
            written = "'" + text + "'";
        } else if (value instanceof List<?> list
                && old.kind == Node.Kind.LIST
                && !old.children.isEmpty()
                && source.startsLine(old.last().head)) {
            String indent = "\n" + source.indent(old.last().head);
            written = list.stream()
                    .map(item -> indent + inline(item) + ",")
                    .collect(Collectors.joining("", "[", "\n" + source.indent(old.head) + "]"));
        } else if (value instanceof BigDecimal
                && !written.contains(".")
                && old.value instanceof BigDecimal
                && source.part(old.start, old.end).contains(".")) {
            // A float stays a float, since TOML tells the two kinds of number apart.
            written += ".0";
        }
        return Splice.within(source, old, old.start, old.end, written);
    }

    @Override
    public Splice add(Source source, Node map, String key, Object value) {
        Node table = map;
        String member = member(key, value);
        for (; table.style == Node.Style.DOTTED; table = table.parent()) {
            member = key(table.key) + "." + member;
        }
        if (table.style == Node.Style.FLOW
                && map.equals(table)
                && map.children.stream().allMatch(Toml::isValue)) {
            return Flow.add(source, map, ", ", member);
        } else if (table.style == Node.Style.IMPLIED || (map.style == Node.Style.TABLE && value instanceof Map)) {
            return addTable(source, map, Map.of(key, value));
        }
        Node last = lastValue(map);
        if (last != null) {
            return table.style == Node.Style.FLOW
                    ? Splice.of(last.end, last.end, ", " + member)
                    : Splice.below(source, last.end, source.indent(last.head), member);
        } else if (map.parent != null || map.children.isEmpty()) {
            return Splice.below(
                    source, map.parent == null ? source.lastLine() : map.end, source.indent(map.head), member);
        }
        // A top-level key must stand above the first header, and above the comment that belongs to that header.
        int place = source.lineStart(source.skipGap(0));
        while (place > 0 && source.has(source.skipBlanks(source.lineStart(place - 1)), "#")) {
            place = source.lineStart(place - 1);
        }
        return Splice.of(place, place, member + "\n\n");
    }

    private static @Nullable Node lastValue(Node map) {
        Node last = null;
        for (Node child : map.children) {
            Node value = isValue(child) ? child : child.style == Node.Style.DOTTED ? lastValue(child) : null;
            last = value != null && (last == null || value.end > last.end) ? value : last;
        }
        return last;
    }

    private static Splice addTable(Source source, Node map, Map<?, ?> given) {
        List<String> names = new ArrayList<>();
        for (Node node = map; node.parent != null; node = node.parent) {
            if (node.parent.kind == Node.Kind.MAP) {
                names.add(0, key(node.key));
            }
        }
        Map<?, ?> members = given;
        while (members.size() == 1 && members.values().iterator().next() instanceof Map<?, ?> inner) {
            names.add(key(members.keySet().iterator().next()));
            members = inner;
        }
        Node model = map.all(node -> node.style == Node.Style.TABLE && node.parent != null).stream()
                .findFirst()
                .orElse(map);
        Node sample = lastValue(model);
        String indent = sample == null ? "" : source.indent(sample.head);
        StringBuilder lines = new StringBuilder(source.indent(model.head) + "[" + String.join(".", names) + "]");
        members.forEach((key, value) -> lines.append("\n" + indent + key(key) + " = " + inline(value)));
        int end =
                map.all(node -> true).stream().mapToInt(node -> node.end).max().orElse(0);
        Splice splice = Splice.below(
                source, source.skipGap(end) == source.length() ? source.lastLine() : end, "", lines.toString());
        return Splice.of(splice.from(), splice.to(), (source.column(splice.from()) == 0 ? "" : "\n") + splice.text());
    }

    @Override
    public Splice remove(Source source, Node member, @Nullable String mark) {
        Node table = member.parent();
        while (table.style == Node.Style.DOTTED) {
            table = table.parent();
        }
        if (table.style == Node.Style.FLOW) {
            return Flow.remove(source, member, mark);
        } else if (isValue(member)) {
            return source.without(member.head, member.end, mark);
        }
        List<Node> parts =
                member.all(node -> node.style == Node.Style.TABLE || (isValue(node) && !isValue(node.parent())));
        parts.sort(Comparator.comparingInt(node -> node.head));
        StringBuilder kept = new StringBuilder();
        int done = 0;
        for (Node part : parts) {
            Splice cut = source.without(part.head, part.end, mark);
            if (cut.from() >= done) {
                kept.append(source.part(done, cut.from())).append(cut.text());
                done = cut.to();
            }
        }
        return Splice.of(0, done, kept.toString());
    }

    @Override
    public List<Integer> commented(Source source, Node map, String key) {
        if (map.style != Node.Style.TABLE || !isBare(key)) {
            return List.of();
        }
        Matcher header = HEADER.matcher(source.text());
        return Defaults.find(source, map.end, header.find(map.end) ? header.start() : source.length(), key, "=");
    }

    @Override
    public String commentMark() {
        return "#";
    }
}
