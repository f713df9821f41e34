package japply.resources.structured;

import japply.catalog.Failure;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import org.tomlj.internal.TomlLexer;
import org.tomlj.internal.TomlParser;
import org.tomlj.internal.antlr.v4.runtime.CharStreams;
import org.tomlj.internal.antlr.v4.runtime.CommonTokenStream;
import org.tomlj.internal.antlr.v4.runtime.ParserRuleContext;

/** Builds the tree of a TOML file. The library's result says what the values are, and its parse tree where they end. */
final class TomlReader {
    private final Source source;
    private final IntUnaryOperator places;

    TomlReader(Source source) {
        this.source = source;
        this.places = source.fromCodePoints();
    }

    Node read() {
        TomlParseResult result = org.tomlj.Toml.parse(
                source.text(), TomlParseOptions.sourceless().withMaxNestingDepth(Node.DEEPEST));
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            throw new Failure("line " + error.position().line() + " is not valid TOML: " + error.getMessage());
        }
        Node root = new Node(Node.Kind.MAP, Node.Style.TABLE, 0, 0);
        Node table = root;
        TomlParser parser = new TomlParser(new CommonTokenStream(new TomlLexer(CharStreams.fromString(source.text()))));
        parser.removeErrorListeners();
        for (TomlParser.ExpressionContext line : parser.toml().expression()) {
            if (line.keyval() != null) {
                member(table, line.keyval());
            } else if (line.table() != null) {
                table = header(root, line.table());
            }
        }
        fill(root, result, 0);
        return root;
    }

    private Node node(Node.Kind kind, Node.Style style, ParserRuleContext at) {
        return new Node(
                kind,
                style,
                places.applyAsInt(at.getStart().getStartIndex()),
                places.applyAsInt(at.getStop().getStopIndex() + 1));
    }

    private List<String> keys(TomlParser.KeyContext key) {
        Node span = node(Node.Kind.SCALAR, Node.Style.PLAIN, key);
        String text = source.part(span.start, span.end);
        return Toml.isBare(text) ? List.of(text) : org.tomlj.Toml.parseDottedKey(text);
    }

    /** The table that holds the last of these keys. Tables on the way are made in this style. */
    private Node holder(Node from, List<String> keys, Node.Style style, ParserRuleContext at) {
        Node table = from;
        for (String key : keys.subList(0, keys.size() - 1)) {
            Node next = table.child(key);
            table = next == null
                    ? table.add(key, node(Node.Kind.MAP, style, at))
                    : next.kind == Node.Kind.LIST ? next.last() : next;
        }
        return table;
    }

    private Node header(Node root, TomlParser.TableContext header) {
        List<String> keys = keys(
                header.arrayTable() != null
                        ? header.arrayTable().key()
                        : header.standardTable().key());
        Node holder = holder(root, keys, Node.Style.IMPLIED, header);
        String key = keys.get(keys.size() - 1);
        Node known = holder.child(key);
        Node table = node(Node.Kind.MAP, Node.Style.TABLE, header);
        if (header.arrayTable() != null) {
            return (known != null ? known : holder.add(key, node(Node.Kind.LIST, Node.Style.IMPLIED, header)))
                    .add("", table);
        } else if (known != null) {
            known.children.forEach(child -> table.add(child.key, child));
            holder.children.remove(known);
            holder.byKey.remove(key);
        }
        return holder.add(key, table);
    }

    private void member(Node table, TomlParser.KeyvalContext member) {
        List<String> keys = keys(member.key());
        Node value = holder(table, keys, Node.Style.DOTTED, member).add(keys.get(keys.size() - 1), value(member.val()));
        value.head = places.applyAsInt(member.getStart().getStartIndex());
    }

    private Node value(TomlParser.ValContext value) {
        if (value.array() != null) {
            Node list = node(Node.Kind.LIST, Node.Style.FLOW, value);
            if (value.array().arrayValues() != null) {
                value.array().arrayValues().arrayValue().forEach(item -> list.add("", value(item.val())));
            }
            return list;
        } else if (value.inlineTable() != null) {
            Node map = node(Node.Kind.MAP, Node.Style.FLOW, value);
            if (value.inlineTable().inlineTableValues() != null) {
                value.inlineTable().inlineTableValues().inlineTableValue().forEach(item -> member(map, item.keyval()));
            }
            return map;
        }
        return node(Node.Kind.SCALAR, value.string() != null ? Node.Style.QUOTED : Node.Style.PLAIN, value);
    }

    private void fill(Node node, @Nullable Object value, int depth) {
        if (depth > Node.DEEPEST) {
            throw Node.tooDeep();
        } else if (value instanceof TomlTable table) {
            node.children.forEach(child -> fill(child, table.get(List.of(child.key)), depth + 1));
        } else if (value instanceof TomlArray array) {
            for (int i = 0; i < array.size(); i++) {
                fill(node.children.get(i), array.get(i), depth + 1);
            }
        } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            String text = source.part(node.start, node.end).replace("_", "");
            node.value =
                    new BigDecimal(value instanceof Double && text.matches("[-+\\d.]+") ? text : number.toString());
        } else {
            node.value = value instanceof String || value instanceof Boolean
                    ? value
                    : new Data.Literal(source.part(node.start, node.end));
        }
    }
}
