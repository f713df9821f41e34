package japply.resources.sshd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.text.Text;
import japply.resources.Glob;
import japply.resources.edit.Editing;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An sshd configuration as the server reads it: {@code Match} blocks, and other files brought in by {@code Include}. */
final class SshdFile {
    private static final KeySyntax SYNTAX =
            KeySyntax.of("\\h*=\\h*|\\h+", List.of("#")).withTrailers("#").inAnyCase();

    /** Keywords that sshd takes for one and the same. */
    private static final List<List<String>> SYNONYMS = List.of(
            List.of("kbdinteractiveauthentication", "challengeresponseauthentication", "skeyauthentication"),
            List.of("pubkeyacceptedalgorithms", "pubkeyacceptedkeytypes"),
            List.of("hostbasedacceptedalgorithms", "hostbasedacceptedkeytypes"),
            List.of("pubkeyauthentication", "dsaauthentication"),
            List.of("tcpkeepalive", "keepalive"));

    /** The condition of what stands before any block, and of {@code Match all}. */
    static final String ALWAYS = "";

    private static final int DEEPEST_INCLUDE = 16;
    private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|(#.*)|(\\S+)");

    private SshdFile() {}

    /** A live line of a key, with the file that it stands in. */
    record Use(Path file, KeyLine line, boolean inBlock) {}

    /** The lines of a keyword, under any of its names. */
    static List<KeyLine> find(Text text, String key) {
        String name = key.toLowerCase(Locale.ROOT);
        return SYNONYMS.stream().filter(names -> names.contains(name)).findFirst().orElse(List.of(name)).stream()
                .flatMap(synonym -> SYNTAX.find(text, synonym).stream())
                .sorted(Comparator.comparingInt(KeyLine::index))
                .toList();
    }

    static List<String> arguments(String value) {
        return ARGUMENT.matcher(value)
                .results()
                .filter(word -> word.group(2) == null)
                .map(word -> requireNonNullElse(word.group(1), word.group()))
                .toList();
    }

    /** The same for conditions that differ only in spacing, order or the case of their keywords. */
    static String canonical(String condition) {
        List<String> words = arguments(condition);
        Set<String> criteria = new TreeSet<>();
        for (int i = 0; i < words.size(); i += 2) {
            criteria.add(words.get(i).toLowerCase(Locale.ROOT) + (i + 1 < words.size() ? " " + words.get(i + 1) : ""));
        }
        criteria.remove("all");
        return String.join(" ", criteria);
    }

    /** The stretches that hold under a condition. For {@link #ALWAYS} the first is the part before any block. */
    static List<Span> blocks(Text text, String condition) {
        List<Span> blocks = new ArrayList<>();
        String current = ALWAYS;
        int from = 0;
        for (KeyLine match : KeyLine.live(SYNTAX.find(text, "Match"))) {
            if (current.equals(condition)) {
                blocks.add(new Span(from, match.index()));
            }
            current = canonical(match.value());
            from = match.index() + 1;
        }
        if (current.equals(condition)) {
            blocks.add(new Span(from, text.size()));
        }
        return blocks;
    }

    /** The key's live lines under a condition, in the order in which sshd comes to them. */
    static List<Use> uses(Text text, String key, String condition, Editing editing) {
        List<Use> uses = new ArrayList<>();
        new Reader(key, condition, editing, uses).read(editing.path(), text, ALWAYS, false, 0);
        return uses;
    }

    private record Reader(String key, String condition, Editing editing, List<Use> uses) {
        void read(Path file, Text text, String inherited, boolean startsInBlock, int depth) {
            List<KeyLine> lines = new ArrayList<>();
            Stream.of("match", "include", key.toLowerCase(Locale.ROOT))
                    .distinct()
                    .forEach(name -> lines.addAll(KeyLine.live(find(text, name))));
            lines.sort(Comparator.comparingInt(KeyLine::index));
            String current = inherited;
            boolean inBlock = startsInBlock;
            for (KeyLine line : lines) {
                if (line.key().equalsIgnoreCase("Match")) {
                    current = canonical(line.value());
                    inBlock = true;
                } else if (line.key().equalsIgnoreCase("Include")) {
                    for (Entry included : depth < DEEPEST_INCLUDE ? included(line.value()) : List.<Entry>of()) {
                        read(included.path(), included.content().text(null), current, inBlock, depth + 1);
                    }
                } else if (current.equals(condition)) {
                    uses.add(new Use(file, line, inBlock));
                }
            }
        }

        private List<Entry> included(String patterns) {
            FileView files = editing.view().files();
            Path own = files.follow(editing.path()).path();
            return arguments(patterns).stream()
                    .filter(pattern ->
                            pattern.indexOf('\0') < 0 && UTF_8.newEncoder().canEncode(pattern))
                    .flatMap(pattern -> Glob.expand(editing.path().resolveSibling(pattern), files).stream())
                    .map(files::follow)
                    .filter(entry -> entry.isFile() && !entry.path().equals(own))
                    .toList();
        }
    }
}
