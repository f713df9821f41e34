package japply.resources.structured;

import japply.catalog.Failure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets and removes the value at a path, in any of the formats. */
final class Editor {
    private final Document document;
    private final Syntax syntax;

    /** How far a path leads: the last node on it, and the first alias or merge key on the way. */
    private record Walk(Node node, int depth, @Nullable Node detour) {}

    Editor(Document document) {
        this.document = document;
        this.syntax = document.syntax;
    }

    private Walk walk(List<String> path) {
        Node node = document.root;
        Node detour = null;
        for (int depth = 0; depth < path.size(); depth++) {
            Node next = Lookup.member(node, path.get(depth));
            if (detour == null && (node.target != null || (next != null && !node.equals(next.parent)))) {
                detour = node.target != null ? node : node.child("<<");
            }
            if (next == null) {
                return new Walk(node, depth, detour);
            } else if (next.twin != null) {
                throw new Failure(next.key + " is there twice, in " + document.line(next.twin) + " and "
                        + document.line(next) + ", and readers differ on which one counts");
            }
            node = next;
        }
        return new Walk(node, path.size(), detour);
    }

    /** The value that a reader finds at the path. */
    @Nullable
    Node find(List<String> path) {
        Walk walk = walk(path);
        return walk.depth() < path.size() ? null : walk.node().target != null ? walk.node().target : walk.node();
    }

    /** Puts the value in the place of a commented default of a map's key, if there is one. */
    boolean takeOver(List<String> mapPath, String key, Object value) {
        Walk walk = walk(mapPath);
        Node map = walk.node();
        if (walk.depth() < mapPath.size()
                || walk.detour() != null
                || map.kind != Node.Kind.MAP
                || Data.hasMembers(value)
                || key.isBlank()) {
            return false;
        }
        for (int mark : syntax.commented(document.source, map, key)) {
            refuseShared(map, false);
            Object typed = value instanceof String text ? Typing.likeDefault(document, mark, text) : value;
            if (document.tryToMake(
                    new Intent(map, key, typed),
                    Defaults.takeOver(document.source, mark, key, syntax.member(key, typed)))) {
                return true;
            }
        }
        return false;
    }

    void set(List<String> path, Object value) {
        Node seen = find(path);
        if (seen != null && holds(seen, value)) {
            return;
        }
        Walk walk = walk(path);
        Node node = walk.node();
        Node detour = walk.detour();
        if (detour != null) {
            // A key that is only merged in can be overridden, which changes no other key.
            Walk above = walk(path.subList(0, path.size() - 1));
            if (above.detour() != null || above.node().target != null) {
                throw throughAlias(path, detour);
            }
            add(above.node(), path.get(path.size() - 1), value);
        } else if (seen != null) {
            replace(path, node, value);
        } else {
            Object nested = value;
            for (int i = path.size() - 1; i > walk.depth(); i--) {
                nested = Map.of(path.get(i), nested);
            }
            String key = path.get(walk.depth());
            if (node.kind == Node.Kind.MAP) {
                add(node, key, nested);
            } else if (node.parent != null && node.kind == Node.Kind.SCALAR && Data.NULL.equals(node.value)) {
                replace(node.path(), node, Map.of(key, nested));
            } else {
                throw noPlace(node, key);
            }
        }
    }

    private boolean holds(Node node, Object value) {
        if (value instanceof Data.Spelled spelled && spelled.value() instanceof BigDecimal) {
            // 1.10 may be a version, and then it is not 1.1.
            return document.source.part(node.start, node.end).equals(spelled.text());
        }
        return Data.same(Data.of(node), value);
    }

    private Failure noPlace(Node node, String key) {
        if (node.style == Node.Style.DOCUMENTS) {
            return new Failure("the file has " + node.children.size()
                    + " documents; start the path with the number of one, such as 0." + key);
        }
        String name = node.parent == null ? "the top level" : String.join(".", node.path());
        String what = node.kind == Node.Kind.LIST
                ? "a list of " + node.children.size() + ", counted from 0"
                : "a single value";
        return new Failure(document.line(node) + ": " + name + " is " + what + ", so it has no " + key);
    }

    private void add(Node map, String key, Object value) {
        refuseShared(map, false);
        document.make(new Intent(map, key, value), syntax.add(document.source, map, key, value));
    }

    private void replace(List<String> path, Node old, Object value) {
        if (old.kind == Node.Kind.MAP
                && !old.children.isEmpty()
                && !old.byKey.containsKey("<<")
                && value instanceof Map<?, ?> map
                && !map.isEmpty()) {
            // Member by member, so that the comments and spellings of the others stay.
            List<String> surplus = old.byKey.keySet().stream()
                    .filter(key -> !map.containsKey(key))
                    .toList();
            map.forEach((key, member) -> set(below(path, key), member));
            surplus.forEach(key -> remove(below(path, key), null));
        } else if (old.kind == Node.Kind.LIST && value instanceof List<?> list && list.size() == old.children.size()) {
            for (int i = 0; i < list.size(); i++) {
                set(below(path, i), list.get(i));
            }
        } else if (!Toml.isValue(old)) {
            if (old.parent().kind == Node.Kind.LIST) {
                throw new Failure(
                        document.line(old) + ": an item of an array of tables can only be set to a map with keys");
            }
            remove(path, null);
            set(path, value);
        } else if (old.kind == Node.Kind.SCALAR
                && !old.tag.isEmpty()
                && !(old.tag.endsWith(":str") && value instanceof String)) {
            throw new Failure(document.line(old) + ": the value has the tag " + old.tag
                    + ", which would give the new value another meaning");
        } else {
            refuseShared(old, true);
            document.make(
                    new Intent(old.parent(), old.path().get(path.size() - 1), value),
                    syntax.replace(document.source, old, value));
        }
    }

    private static List<String> below(List<String> path, Object key) {
        return Stream.concat(path.stream(), Stream.of(key.toString())).toList();
    }

    /** Removes a key or, with a mark, turns it into comments. */
    void remove(List<String> path, @Nullable String mark) {
        Walk walk = walk(path);
        Node node = walk.node();
        if (walk.depth() < path.size()) {
            return;
        } else if (walk.detour() != null) {
            throw throughAlias(path, walk.detour());
        } else if (node.parent().kind == Node.Kind.LIST) {
            throw new Failure(document.line(node)
                    + ": the next item would take the index of a removed one on every run; set the whole list");
        } else if (Lookup.inherited(node.parent(), node.key) != null) {
            throw throughAlias(path, Objects.requireNonNull(node.parent().child("<<")));
        }
        // A TOML table that has no header of its own goes with its last member.
        while (node.parent().children.size() == 1
                && (node.parent().style == Node.Style.DOTTED || node.parent().style == Node.Style.IMPLIED)) {
            node = node.parent();
        }
        refuseShared(node, true);
        document.make(new Intent(node.parent(), node.key, null), syntax.remove(document.source, node, mark));
    }

    private Failure throughAlias(List<String> path, Node alias) {
        return new Failure(document.line(alias) + ": " + String.join(".", path)
                + " is reached through an alias, so the edit would change other keys too");
    }

    /** Fails if an alias stands for the node, for what holds it or, when it goes whole, for a part of it. */
    private void refuseShared(Node node, boolean whole) {
        List<Node> concerned = whole ? node.all(part -> part.alias != null) : new ArrayList<>();
        for (Node outer = node; outer != null; outer = outer.parent) {
            concerned.add(outer);
        }
        for (Node shared : concerned) {
            if (shared.alias != null) {
                throw new Failure(document.line(shared) + ": the alias *" + shared.alias.value + " in "
                        + document.line(shared.alias) + " repeats this value, so the edit would change other keys too");
            }
        }
    }
}
