package japply.resources.structured;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import japply.catalog.Failure;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON, with the comments and trailing commas that many programs allow in their settings. */
final class Json implements Syntax {
    private static final JsonFactory PARSERS = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    /** How new values are laid out. With no step of indent, they take one line. */
    private record Layout(String step, String colon, String comma) {
        String write(@Nullable Object value, String indent) {
            List<String> parts = new ArrayList<>();
            if (value instanceof Map<?, ?> map) {
                map.forEach((key, member) -> parts.add(Data.scalar(key) + colon + write(member, indent + step)));
            } else if (value instanceof List<?> list) {
                list.forEach(item -> parts.add(write(item, indent + step)));
            } else {
                return Data.scalar(value);
            }
            String inner = "\n" + indent + step;
            String body = step.isEmpty() || parts.isEmpty()
                    ? String.join(comma, parts)
                    : inner + String.join("," + inner, parts) + "\n" + indent;
            return value instanceof Map ? "{" + body + "}" : "[" + body + "]";
        }
    }

    @Override
    public Node read(Source source) {
        try (JsonParser parser = PARSERS.createParser(source.text().toCharArray())) {
            if (parser.nextToken() == null) {
                return new Node(Node.Kind.MAP, Node.Style.FLOW, 0, 0);
            }
            Node root = value(parser, 0);
            if (parser.nextToken() != null) {
                throw new Failure(
                        "line " + source.line(place(parser)) + " is not valid JSON: a second value follows the first");
            }
            return root;
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? "the file"
                    : "line " + e.getLocation().getLineNr();
            throw new Failure(place + " is not valid JSON: "
                    + e.getOriginalMessage()
                            .replaceFirst("(?s)( \\((start marker|for \\w+ starting)|: enable `).*", ""));
        } catch (IOException | NumberFormatException e) {
            throw new Failure("the file is not valid JSON: " + e.getMessage());
        }
    }

    private static int place(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }

    private static Node value(JsonParser parser, int depth) throws IOException {
        if (depth > Node.DEEPEST) {
            throw Node.tooDeep();
        }
        JsonToken token = parser.currentToken();
        int start = place(parser);
        if (token.isStructStart()) {
            Node node = new Node(
                    token == JsonToken.START_OBJECT ? Node.Kind.MAP : Node.Kind.LIST, Node.Style.FLOW, start, start);
            while (!parser.nextToken().isStructEnd()) {
                int head = place(parser);
                String key = "";
                if (node.kind == Node.Kind.MAP) {
                    key = parser.currentName();
                    parser.nextToken();
                }
                node.add(key, value(parser, depth + 1)).head = head;
            }
            node.end = place(parser) + 1;
            return node;
        }
        String text = parser.getText();
        boolean quoted = token == JsonToken.VALUE_STRING;
        int end = quoted ? (int) parser.currentLocation().getCharOffset() : start + text.length();
        Node node = new Node(Node.Kind.SCALAR, quoted ? Node.Style.QUOTED : Node.Style.PLAIN, start, end);
        node.value = quoted
                ? text
                : token.isNumeric() ? new BigDecimal(text) : token.isBoolean() ? Boolean.valueOf(text) : Data.NULL;
        return node;
    }

    @Override
    public String alone(String member, Node parent, int column) {
        return "{" + member + "}";
    }

    @Override
    public String member(String key, Object value) {
        return Data.scalar(key) + ": " + new Layout("", ": ", ", ").write(value, "");
    }

    @Override
    public Splice replace(Source source, Node old, Object value) {
        boolean lines =
                old.children.isEmpty() ? source.startsLine(old.head) : source.startsLine(old.children.get(0).head);
        return Splice.within(
                source, old, old.start, old.end, layout(source, old, lines).write(value, source.indent(old.head)));
    }

    @Override
    public Splice add(Source source, Node map, String key, Object value) {
        boolean empty = map.children.isEmpty();
        Layout layout = layout(
                source, map, source.startsLine(empty ? map.head : map.last().head) || (empty && map.parent == null));
        if (map.end == 0) {
            return Splice.of(
                    source.length(),
                    source.length(),
                    (source.column(source.length()) == 0 ? "" : "\n") + layout.write(Map.of(key, value), "") + "\n");
        }
        String outer = source.indent(map.head);
        String indent = empty ? outer + layout.step() : source.indent(map.last().head);
        String member = Data.scalar(key) + layout.colon() + layout.write(value, indent);
        if (!empty || layout.step().isEmpty()) {
            return Flow.add(source, map, layout.comma(), member);
        }
        String comments = source.part(map.start + 1, map.end - 1).stripTrailing();
        return new Splice(map.start + 1, map.end - 1, comments + "\n" + indent, member, "\n" + outer);
    }

    /** The layout of the nearest members. */
    private static Layout layout(Source source, Node near, boolean lines) {
        String step = "";
        String colon = "";
        for (Node node = near; node != null; node = node.parent) {
            if (!node.children.isEmpty()) {
                Node first = node.children.get(0);
                int outer = source.indent(node.head).length();
                if (step.isEmpty() && source.startsLine(first.head) && source.column(first.head) > outer) {
                    step = source.indent(first.head).substring(outer);
                }
                if (colon.isEmpty() && node.kind == Node.Kind.MAP) {
                    colon = source.has(first.start - 1, ":") ? ":" : source.has(first.start - 3, " : ") ? " : " : ": ";
                }
            }
        }
        return new Layout(
                !lines ? "" : step.isEmpty() ? "  " : step,
                colon.isEmpty() ? ": " : colon,
                colon.equals(":") ? "," : ", ");
    }

    @Override
    public Splice remove(Source source, Node member, @Nullable String mark) {
        return Flow.remove(source, member, mark);
    }

    @Override
    public List<Integer> commented(Source source, Node map, String key) {
        return List.of();
    }

    @Override
    public String commentMark() {
        return "//";
    }

    static boolean hasComments(Source source) {
        try (JsonParser strict = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build()
                .createParser(source.text())) {
            while (strict.nextToken() != null) {
                strict.skipChildren();
            }
            return false;
        } catch (IOException comment) {
            return true;
        }
    }
}
