package japply.resources.structured;

import japply.catalog.Failure;
import japply.catalog.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the path that a key means in a document. Parts of the path need not exist yet. */
final class Lookup {
    private static final Pattern INDEX = Pattern.compile("\\[(\\d+)]");

    /** A path, and how many of the key's parts were not found. */
    private record Match(List<String> path, int missing) {}

    private final Document document;

    Lookup(Document document) {
        this.document = document;
    }

    /** The path of a key that is given as a list of exact parts. */
    List<String> exact(List<String> path) {
        return choose(
                        node -> {
                            int found = 0;
                            for (Node at = node; found < path.size() && (at = member(at, path.get(found))) != null; ) {
                                found++;
                            }
                            return new Match(path, path.size() - found);
                        },
                        String.join(".", path))
                .path();
    }

    /** The path of a key as written or with dots. Without a section, a key that stands in just one map is that one. */
    List<List<String>> dotted(@Nullable List<String> section, String key, boolean removing, boolean everywhere) {
        String whole = section == null || section.isEmpty() ? key : String.join(".", section) + "." + key;
        List<String> texts = new ArrayList<>(section == null ? List.of() : section);
        texts.add(key);
        Match match = everywhere && section == null && parts(key).size() == 1
                ? match(document.root, texts)
                : choose(node -> match(node, texts), whole);
        // After a top-level key is removed, the next run would take a deeper key of the same name for it.
        boolean wins = match.missing() == 0 && (match.path().size() > 1 || !(removing || everywhere));
        if (section != null
                || wins
                || (match.missing() > 0 && match.missing() < parts(key).size())) {
            return List.of(match.path());
        }
        List<Node> places = document.root.all(node -> node.byKey.containsKey(key));
        if (places.size() > 1 && !everywhere) {
            throw new Failure(key + " stands in " + names(places) + "; say which with section: or a path, such as key: "
                    + example(places.get(0), key));
        }
        return places.isEmpty()
                ? List.of(match.path())
                : places.stream()
                        .map(map -> Stream.concat(map.path().stream(), Stream.of(key))
                                .toList())
                        .toList();
    }

    private static String example(Node map, String key) {
        return Stream.concat(map.path().stream(), Stream.of(key)).collect(Collectors.joining("', '", "['", "']"));
    }

    private String names(List<Node> places) {
        return Words.few(
                places.stream()
                        .map(node -> (node.parent == null ? "the top level" : String.join(".", node.path())) + " ("
                                + document.line(node) + ")")
                        .toList(),
                8);
    }

    /** Of several documents, takes the one that holds most of the path, unless the path starts with an index. */
    private Match choose(Function<Node, Match> matcher, String key) {
        Node root = document.root;
        Match direct = matcher.apply(root);
        if (root.style != Node.Style.DOCUMENTS || root.child(direct.path().get(0)) != null) {
            return direct;
        }
        int least = root.children.stream()
                .mapToInt(node -> matcher.apply(node).missing())
                .min()
                .orElseThrow();
        List<Node> best = root.children.stream()
                .filter(node -> matcher.apply(node).missing() == least)
                .toList();
        if (least == direct.missing()) {
            return direct;
        } else if (best.size() > 1) {
            throw new Failure(key + " fits the documents " + names(best) + "; start the path with the number of one");
        }
        return below(best.get(0).path().get(0), matcher.apply(best.get(0)));
    }

    private static List<String> parts(String text) {
        String dotted = INDEX.matcher(text).replaceAll(".$1");
        List<String> parts =
                List.of((text.startsWith("[") ? dotted.replaceFirst("^\\.", "") : dotted).split("\\.", -1));
        if (parts.size() > Node.DEEPEST) {
            throw Node.tooDeep();
        }
        return parts.contains("") ? List.of(text) : parts;
    }

    /** Follows texts that may each hold several keys. A key may have dots of its own, so the longest is tried first. */
    private static Match match(Node node, List<String> texts) {
        if (texts.isEmpty()) {
            return new Match(List.of(), 0);
        }
        List<String> all = texts.stream().flatMap(text -> parts(text).stream()).toList();
        Match best = new Match(all, all.size());
        List<String> parts = parts(texts.get(0));
        if (texts.size() == 1
                && parts.size() > 1
                && member(node, texts.get(0)) == null
                && hasKeyLike(node, parts.get(0))) {
            best = new Match(texts, all.size());
        }
        for (int count = parts.size(); count > 0 && best.missing() > 0; count--) {
            boolean asWritten = count == parts.size() && member(node, texts.get(0)) != null;
            String name = asWritten ? texts.get(0) : String.join(".", parts.subList(0, count));
            Node child = member(node, name);
            if (child != null) {
                List<String> rest = new ArrayList<>(texts.subList(1, texts.size()));
                if (count < parts.size()) {
                    rest.add(0, String.join(".", parts.subList(count, parts.size())));
                }
                Match match = below(name, match(child, rest));
                best = match.missing() < best.missing() ? match : best;
            }
        }
        return best;
    }

    /** Beside {@code http.port}, a new {@code http.host} is one key too, and makes no map. */
    private static boolean hasKeyLike(Node map, String firstPart) {
        String start = firstPart + ".";
        return !map.byKey.containsKey(firstPart) && map.byKey.keySet().stream().anyMatch(key -> key.startsWith(start));
    }

    private static Match below(String name, Match match) {
        return new Match(Stream.concat(Stream.of(name), match.path().stream()).toList(), match.missing());
    }

    /** A member as a reader sees it, through aliases and merge keys. */
    static @Nullable Node member(Node node, String key) {
        Node map = node.target == null ? node : node.target;
        Node own = map.child(key);
        return own != null ? own : inherited(map, key);
    }

    /** The member that a map takes in through its merge key. */
    static @Nullable Node inherited(Node map, String key) {
        Deque<Node> sources = new ArrayDeque<>();
        Set<Node> seen = new HashSet<>();
        for (Node at = map; at != null; at = sources.poll()) {
            Node source = at.target == null ? at : at.target;
            if (!seen.add(source)) {
                continue;
            } else if (!source.equals(map) && source.byKey.containsKey(key)) {
                return source.byKey.get(key);
            }
            for (Node merge = source.byKey.get("<<"); merge != null && merge.merges; merge = merge.twin) {
                List<Node> merged = merge.kind == Node.Kind.LIST ? merge.children : List.of(merge);
                for (int i = merged.size() - 1; i >= 0; i--) {
                    sources.push(merged.get(i));
                }
            }
        }
        return null;
    }
}
