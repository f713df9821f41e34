package japply.resources.structured;

import japply.catalog.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A value in a file, with its place. Places count characters, and each line ending counts as one. */
final class Node {
    static final int DEEPEST = 100;

    enum Kind {
        MAP,
        LIST,
        SCALAR,
        ALIAS
    }

    enum Style {
        PLAIN,
        QUOTED,
        /** Between brackets, with commas. */
        FLOW,
        /** Held together by its indent, as in YAML. */
        BLOCK,
        /** The list of a YAML file's documents, if it has several. */
        DOCUMENTS,
        /** A TOML table below its header, or the top level. */
        TABLE,
        /** A TOML table or array that exists only through the headers of its members. */
        IMPLIED,
        /** A TOML table that exists only through dotted keys. */
        DOTTED
    }

    final Kind kind;
    final Style style;
    final List<Node> children = new ArrayList<>(0);
    final Map<String, Node> byKey = new HashMap<>(0);

    @Nullable
    Node parent;

    /** The key in a map; empty in a list. */
    String key = "";

    /** An earlier member of the same map with the same key. */
    @Nullable
    Node twin;

    /** A scalar's value, or an alias's name. */
    Object value = Data.NULL;

    /** What an alias stands for. */
    @Nullable
    Node target;

    /** An alias that stands for this node. */
    @Nullable
    Node alias;

    /** Whether this is YAML's {@code <<}, which takes in the keys of other maps. */
    boolean merges;

    String tag = "";

    /** Where the key, or the dash of a list item, starts. */
    int head;

    /** Where a YAML value may start: after the colon or dash, and after any anchor and tag. */
    int slot;

    int start;
    int end;

    Node(Kind kind, Style style, int start, int end) {
        this.kind = kind;
        this.style = style;
        this.head = start;
        this.slot = start;
        this.start = start;
        this.end = end;
    }

    static Failure tooDeep() {
        return new Failure("values are nested more than " + DEEPEST + " levels deep");
    }

    Node add(String name, Node child) {
        child.parent = this;
        child.key = name;
        children.add(child);
        if (kind == Kind.MAP) {
            child.twin = byKey.put(name, child);
        }
        return child;
    }

    Node parent() {
        return Objects.requireNonNull(parent);
    }

    /** The member with this key, or the item with this index. */
    @Nullable
    Node child(String name) {
        if (kind != Kind.LIST) {
            return byKey.get(name);
        }
        boolean exists = name.matches("\\d{1,9}") && Integer.parseInt(name) < children.size();
        return exists ? children.get(Integer.parseInt(name)) : null;
    }

    Node last() {
        return children.get(children.size() - 1);
    }

    /** Where the value ends. A block has no closing mark, so it ends with its last member. */
    int end() {
        return style == Style.BLOCK && !children.isEmpty() ? last().end() : end;
    }

    List<String> path() {
        if (parent == null) {
            return new ArrayList<>();
        }
        List<String> path = parent.path();
        path.add(parent.kind == Kind.MAP ? key : String.valueOf(parent.children.indexOf(this)));
        return path;
    }

    /** This node and all below it that pass the test. Aliases are not followed. */
    List<Node> all(Predicate<Node> test) {
        List<Node> found = new ArrayList<>();
        collect(test, found);
        return found;
    }

    private void collect(Predicate<Node> test, List<Node> found) {
        if (test.test(this)) {
            found.add(this);
        }
        for (Node child : children) {
            child.collect(test, found);
        }
    }

    /** Moves the places that lie after a change of the text. */
    void shift(int after, int by) {
        if (head >= after) {
            head += by;
            slot += by;
            start += by;
            end += by;
        } else if (end > after) {
            end += by;
        }
        for (Node child : children) {
            child.shift(after, by);
        }
    }
}
