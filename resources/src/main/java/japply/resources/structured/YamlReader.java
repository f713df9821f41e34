package japply.resources.structured;

import japply.catalog.Failure;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds the tree of a YAML file from the parser's events. Aliases are never expanded. */
final class YamlReader {
    private final Source source;
    private final IntUnaryOperator places;
    private final Iterator<Event> events;
    private final Map<String, Node> anchors = new HashMap<>();

    YamlReader(Source source) {
        this.source = source;
        this.places = source.fromCodePoints();
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(source.length() + 2)
                .build();
        this.events = new Parse(settings).parseString(source.text()).iterator();
    }

    Node read() {
        Node documents = new Node(Node.Kind.LIST, Node.Style.DOCUMENTS, 0, source.length());
        try {
            while (events.hasNext()) {
                if (events.next() instanceof NodeEvent event) {
                    anchors.clear();
                    Node root = node(event, 0, 0);
                    if (root.kind != Node.Kind.SCALAR || root.end > root.start) {
                        documents.add("", root);
                    }
                }
            }
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw invalid(place(e.getProblemMark()), e.getProblem() + context);
        } catch (ReaderException e) {
            throw invalid(source.text().indexOf(e.getCodePoint()), e.getMessage());
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new Failure("the file is not valid YAML: " + e.getMessage());
        }
        if (documents.children.size() == 1) {
            documents.last().parent = null;
            return documents.last();
        }
        return documents.children.isEmpty() ? new Node(Node.Kind.MAP, Node.Style.BLOCK, 0, 0) : documents;
    }

    private Failure invalid(int place, @Nullable String why) {
        return new Failure("line " + source.line(place) + " is not valid YAML: " + why);
    }

    private int place(Optional<Mark> mark) {
        return places.applyAsInt(mark.map(Mark::getIndex).orElse(0));
    }

    private Node node(Event event, int after, int depth) {
        if (depth > Node.DEEPEST) {
            throw Node.tooDeep();
        }
        int start = place(event.getStartMark());
        int end = place(event.getEndMark());
        if (event instanceof AliasEvent alias) {
            Node node = new Node(Node.Kind.ALIAS, Node.Style.PLAIN, start, end);
            node.value = alias.getAlias().getValue();
            node.slot = after;
            node.target = anchors.get(alias.getAlias().getValue());
            if (node.target == null) {
                throw invalid(start, "there is no anchor &" + node.value);
            }
            node.target.alias = node;
            return node;
        }
        Optional<String> anchor = ((NodeEvent) event).getAnchor().map(name -> name.getValue());
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        int slot = after;
        for (long marks = anchor.stream().count() + tag.stream().count(); marks > 0; marks--) {
            slot = start;
            while (slot < end && !Character.isWhitespace(source.text().charAt(slot))) {
                slot++;
            }
            start = Math.min(end, source.skipGap(slot));
        }
        Node node = event instanceof ScalarEvent scalar
                ? scalar(scalar, start, end)
                : new Node(
                        event instanceof MappingStartEvent ? Node.Kind.MAP : Node.Kind.LIST,
                        ((CollectionStartEvent) event).isFlow() ? Node.Style.FLOW : Node.Style.BLOCK,
                        start,
                        end);
        node.slot = slot;
        node.tag = tag.orElse("");
        anchor.ifPresent(name -> anchors.put(name, node));
        if (node.kind != Node.Kind.SCALAR) {
            members(node, depth);
        }
        return node;
    }

    private Node scalar(ScalarEvent event, int start, int end) {
        if (event.isLiteral() || event.isFolded()) {
            // The blank lines below a block are part of its value only under a header with a plus.
            boolean keeps = source.has(start + 1, "+") || source.has(start + 2, "+");
            int last = start + source.part(start, end).stripTrailing().length();
            Node node = new Node(Node.Kind.SCALAR, Node.Style.BLOCK, start, source.lineEnd(keeps ? end - 1 : last));
            node.value = event.getValue();
            return node;
        }
        boolean plain = event.isPlain() && event.getTag().isEmpty();
        Node node = new Node(Node.Kind.SCALAR, plain ? Node.Style.PLAIN : Node.Style.QUOTED, start, end);
        node.value = plain ? YamlScalars.read(event.getValue()) : event.getValue();
        return node;
    }

    private void members(Node node, int depth) {
        Event event = events.next();
        for (; !(event instanceof CollectionEndEvent); event = events.next()) {
            int head = place(event.getStartMark());
            if (node.kind == Node.Kind.MAP) {
                Node key = node(event, head, depth + 1);
                int colon = source.skipGap(key.end());
                String name = event instanceof ScalarEvent scalar
                        ? scalar.getValue()
                        : source.part(head, Math.max(head, key.end()));
                Node member =
                        node.add(name, node(events.next(), source.has(colon, ":") ? colon + 1 : key.end(), depth + 1));
                member.head = head;
                member.merges = name.equals("<<") && key.style == Node.Style.PLAIN;
            } else if (node.style == Node.Style.BLOCK) {
                int dash = node.children.isEmpty()
                        ? source.text().lastIndexOf('-', node.start)
                        : source.skipGap(node.last().end());
                node.add("", node(event, dash + 1, depth + 1)).head = dash;
            } else {
                node.add("", node(event, head, depth + 1)).head = head;
            }
        }
        node.end = place(event.getEndMark());
    }
}
