package japply.resources.structured;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes YAML in the style of what is there. */
final class Yaml implements Syntax {
    @Override
    public Node read(Source source) {
        return new YamlReader(source).read();
    }

    @Override
    public String alone(String member, Node parent, int column) {
        return parent.style == Node.Style.FLOW ? "{" + member + "}" : " ".repeat(column) + member + "\n";
    }

    @Override
    public String member(String key, Object value) {
        return inline(key, false) + ": " + inline(value, false);
    }

    private static String inline(@Nullable Object value, boolean inFlow) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> inline(entry.getKey(), true) + ": " + inline(entry.getValue(), true))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(item -> inline(item, true)).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text ? YamlScalars.write(text, inFlow) : Data.scalar(value);
    }

    /** What follows a colon: a blank and a value, or the lines of a block that start in this column. */
    private static String block(@Nullable Object value, int column, int step) {
        if (!Data.hasMembers(value)) {
            return " " + inline(value, false);
        }
        StringBuilder lines = new StringBuilder();
        String start = "\n" + " ".repeat(column);
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) ->
                    lines.append(start + inline(key, false) + ":" + block(member, column + step, step)));
        } else if (value instanceof List<?> list) {
            list.forEach(item ->
                    lines.append(start + "- " + block(item, column + 2, step).stripLeading()));
        }
        return lines.toString();
    }

    /** By how much the file indents a map within a map. */
    private static int step(Source source, Node near) {
        for (Node outer = near; outer != null; outer = outer.parent) {
            for (Node node : outer.children) {
                if (outer.kind == Node.Kind.MAP && node.kind == Node.Kind.MAP && node.style == Node.Style.BLOCK) {
                    return Math.max(1, source.column(node.last().head) - source.column(node.head));
                }
            }
        }
        return 2;
    }

    @Override
    public Splice replace(Source source, Node old, Object value) {
        boolean inFlow = old.parent().style == Node.Style.FLOW;
        boolean block = Data.hasMembers(value) && !inFlow && old.style != Node.Style.FLOW;
        if (!block && old.style != Node.Style.BLOCK) {
            String written = inline(value, inFlow);
            if (value instanceof String text
                    && old.end > old.start
                    && (source.has(old.start, "'") || source.has(old.start, "\""))) {
                written = source.has(old.start, "'") && Data.isPrintable(text)
                        ? "'" + text.replace("'", "''") + "'"
                        : Data.scalar(text);
            }
            return Splice.within(source, old, old.start, old.end, (old.start == old.end ? " " : "") + written);
        }
        int end = source.lineEnd(old.end());
        String comment = comment(source, old);
        if (old.kind == Node.Kind.SCALAR
                && value instanceof String text
                && fitsABlock(text)
                && source.nextLine(old.start) < old.end) {
            int first = old.end
                    - source.part(source.nextLine(old.start), old.end)
                            .stripLeading()
                            .length();
            String indent = " ".repeat(Math.max(source.column(first), source.column(old.head) + 1));
            String lines = text.lines()
                    .map(line -> line.isEmpty() ? "\n" : "\n" + indent + line)
                    .collect(Collectors.joining());
            return Splice.within(source, old, old.slot, end, (text.endsWith("\n") ? " |" : " |-") + comment + lines);
        }
        int step = step(source, old);
        boolean sameKind = !old.children.isEmpty() && (old.kind == Node.Kind.LIST) == (value instanceof List);
        String written = block(value, sameKind ? source.column(old.last().head) : source.column(old.head) + step, step);
        return Splice.within(source, old, old.slot, end, block ? comment + written : written + comment);
    }

    private static boolean fitsABlock(String text) {
        return text.contains("\n")
                && !Character.isWhitespace(text.charAt(0))
                && !text.endsWith("\n\n")
                && Data.isPrintable(text.replace("\n", ""));
    }

    /** The comment beside a value or, for a block, beside its key. */
    private static String comment(Source source, Node node) {
        int from = node.style != Node.Style.BLOCK ? node.end : node.slot;
        if (node.style == Node.Style.BLOCK && node.kind == Node.Kind.SCALAR) {
            return source.part(node.start, source.lineEnd(node.start)).replaceFirst("\\S+", "");
        }
        return source.endsLine(from) ? source.part(from, source.lineEnd(from)) : "";
    }

    @Override
    public Splice add(Source source, Node map, String key, Object value) {
        if (map.style == Node.Style.FLOW) {
            return Flow.add(source, map, ", ", inline(key, true) + ": " + inline(value, true));
        }
        int column = map.children.isEmpty() ? 0 : source.column(map.last().head);
        int step = Data.hasMembers(value) ? step(source, map) : 0;
        int place = map.children.isEmpty() ? 0 : source.lineEnd(map.end());
        if (map.parent == null && source.skipGap(place) == source.length()) {
            place = source.lastLine();
        } else if (map.children.isEmpty()) {
            int closing = source.text().indexOf("\n...");
            place = closing < 0 ? source.lastLine() : closing;
        }
        return Splice.below(
                source, place, " ".repeat(column), inline(key, false) + ":" + block(value, column + step, step));
    }

    @Override
    public Splice remove(Source source, Node member, @Nullable String mark) {
        Node map = member.parent();
        if (map.style == Node.Style.FLOW) {
            return Flow.remove(source, member, mark);
        }
        boolean only = map.children.size() == 1 && map.parent != null;
        Splice cut = source.without(member.head, member.end(), mark);
        if (!source.startsLine(member.head)) {
            // The member shares its line with the dash of a list item, which has to stay.
            if (mark != null) {
                throw Flow.sharesItsLine(source, member);
            } else if (only) {
                return Splice.of(member.head, member.end(), "{}");
            }
            return Splice.of(member.head, source.skipBlanks(cut.to()), "");
        } else if (only && map.parent().style == Node.Style.DOCUMENTS) {
            return Splice.of(cut.from(), cut.to(), cut.text() + "{}\n");
        }
        // A key with nothing below it would be null, and no longer a map.
        return only ? Splice.of(map.slot, cut.to(), " {}" + source.part(map.slot, cut.from()) + cut.text()) : cut;
    }

    @Override
    public List<Integer> commented(Source source, Node map, String key) {
        if (map.style != Node.Style.BLOCK) {
            return List.of();
        }
        int column = map.children.isEmpty() ? 0 : source.column(map.last().head);
        int to = map.parent == null ? source.length() : source.skipGap(map.end());
        List<Integer> marks = Defaults.find(source, map.parent == null ? 0 : map.head, to, key, ": ");
        marks.removeIf(mark -> commentedColumn(source, mark) != column || inCommentedBlock(source, mark));
        return marks;
    }

    private static int commentedColumn(Source source, int mark) {
        return source.column(mark) + (source.skipBlanks(mark + 1) - mark - 1) / 2 * 2;
    }

    private static boolean inCommentedBlock(Source source, int mark) {
        int column = source.column(source.skipBlanks(mark + 1));
        for (int end = source.lineStart(mark) - 1; end > 0; end = source.lineStart(end) - 1) {
            int first = source.skipBlanks(source.lineStart(end));
            if (first < end && !source.has(first, "#")) {
                return false;
            } else if (first < end
                    && source.column(source.skipBlanks(first + 1)) < column
                    && source.part(first, end).matches("#\\s*(\\S+:\\s*(#.*)?|- .*)")) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String commentMark() {
        return "#";
    }
}
