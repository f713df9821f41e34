package japply.resources.structured;

import japply.catalog.Failure;
import japply.catalog.text.Reading;
import japply.catalog.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text with its tree. Every change is checked by parsing the result. In a long row of edits only the changed member is
 * parsed at once, and the whole text once more before it is written.
 */
final class Document implements Reading {
    private static final int WHOLE_CHECKS = 8;

    final Syntax syntax;
    Text text;
    Source source;
    Node root;
    private int changes;
    private boolean confirmed = true;

    private Document(Syntax syntax, Text text) {
        this.syntax = syntax;
        this.text = text;
        this.source = new Source(text.joined());
        this.root = syntax.read(source);
        text.keep(this);
    }

    @SuppressWarnings("ReferenceEquality") // The tree belongs to this very text.
    static Document of(Syntax syntax, Text text) {
        Reading kept = text.reading();
        if (kept instanceof Document known && known.text == text && known.syntax.getClass() == syntax.getClass()) {
            return known;
        } else if (kept != null) {
            kept.confirm();
        }
        return new Document(syntax, text);
    }

    @Override
    public void confirm() {
        if (!confirmed && parsedAs(source.text(), Data.of(root)) == null) {
            throw new Failure("the edits together would change more than their keys");
        }
        confirmed = true;
    }

    String line(Node node) {
        return "line " + source.line(node.head);
    }

    void make(Intent change, Splice splice) {
        if (!tryToMake(change, splice)) {
            throw new Failure("line " + source.line(splice.from()) + ": " + change.key()
                    + " cannot be edited there without changing something else");
        }
    }

    /** Makes the splice, if its result parses and differs by just this change. */
    boolean tryToMake(Intent change, Splice splice) {
        Source fresh = splice.applyTo(source);
        Text edited = spliced(splice, fresh);
        if (changes >= WHOLE_CHECKS && graft(change, splice, fresh)) {
            confirmed = false;
        } else {
            Node tree = parsedAs(fresh.text(), Data.of(root, change));
            if (tree == null) {
                return false;
            }
            root = tree;
            confirmed = true;
        }
        changes++;
        source = fresh;
        text = edited;
        text.keep(this);
        return true;
    }

    private Text spliced(Splice splice, Source fresh) {
        if (fresh.lastLine() == fresh.length() || source.lastLine() == source.length()) {
            return text.withJoined(fresh.text());
        }
        int from = source.lineStart(splice.from());
        int to = source.nextLine(splice.to());
        String lines = fresh.part(from, to + fresh.length() - source.length());
        int first = source.line(from) - 1;
        return text.withLines(first, first + split(source.part(from, to)).size(), split(lines));
    }

    private static List<String> split(String lines) {
        List<String> all = List.of(lines.split("\n", -1));
        return all.get(all.size() - 1).isEmpty() ? all.subList(0, all.size() - 1) : all;
    }

    private @Nullable Node parsedAs(String characters, Object expected) {
        try {
            Node tree = syntax.read(new Source(characters));
            return Data.same(Data.of(tree), expected) ? tree : null;
        } catch (Failure broken) {
            return null;
        }
    }

    /** Brings the tree up to date by parsing only the changed member, where that member can stand alone. */
    private boolean graft(Intent change, Splice splice, Source fresh) {
        Node parent = change.parent();
        Node old = parent.child(change.key());
        Object value = change.value();
        if (parent.children.size() < (value == null ? 2 : 1)
                || parent.style == Node.Style.DOTTED
                || (old != null
                        && !old.all(node -> node.target != null || !Toml.isValue(node))
                                .isEmpty())) {
            return false;
        }
        int head = splice.from() + splice.before().length();
        Node member = null;
        if (value != null) {
            boolean item = parent.kind == Node.Kind.LIST;
            String written = item && parent.style == Node.Style.FLOW ? "" : splice.member();
            String alone = syntax.alone(written, parent, fresh.column(head));
            Node tree = written.isEmpty() ? null : parsedAs(alone, item ? List.of(value) : Map.of(change.key(), value));
            if (tree == null) {
                return false;
            }
            member = tree.last();
            member.shift(0, head - member.head);
        } else if (parent.style == Node.Style.FLOW || !source.startsLine(Objects.requireNonNull(old).head)) {
            return false;
        }
        int index = old == null ? parent.children.size() : parent.children.indexOf(old);
        parent.children.remove(old);
        parent.byKey.remove(change.key());
        root.shift(Math.max(1, splice.to()), fresh.length() - source.length());
        if (member != null) {
            parent.add(change.key(), member);
            parent.children.add(index, parent.children.remove(parent.children.size() - 1));
        }
        return true;
    }
}
