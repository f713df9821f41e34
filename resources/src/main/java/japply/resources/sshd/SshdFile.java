package japply.resources.sshd;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.text.Text;
import japply.resources.Glob;
import japply.resources.edit.Editing;
import japply.resources.text.Span;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** An sshd configuration as the server reads it: {@code Match} blocks, and other files brought in by {@code Include}. */
final class SshdFile {
    private static final Keyword MATCH = Keyword.of("Match");
    private static final Keyword INCLUDE = Keyword.of("Include");
    private static final Path SSH_FOLDER = Path.of("/etc/ssh");
    private static final int DEEPEST_INCLUDE = 16;

    /** A live line of a key, with the file and the block that it stands in. */
    record Use(Path file, SshdLine line, Criteria condition, boolean inBlock) {
        @Override
        public String toString() {
            return file + ":" + (line.index() + 1) + " sets " + line.key() + " to '" + line.value() + "'";
        }
    }

    private final Text edited;
    private final Keyword keyword;
    private final Editing editing;
    private final Path own;
    private final List<Use> uses = new ArrayList<>();
    private final Deque<Path> open = new ArrayDeque<>();

    private SshdFile(Text edited, Keyword keyword, Editing editing) {
        this.edited = edited;
        this.keyword = keyword;
        this.editing = editing;
        this.own = editing.view().files().follow(editing.path()).path();
    }

    /** The stretches that hold under a condition. For {@link Criteria#ALWAYS} the first is the part before any block. */
    static List<Span> blocks(Text text, Criteria condition) {
        List<Span> blocks = new ArrayList<>();
        Criteria current = Criteria.ALWAYS;
        int from = 0;
        for (SshdLine match : SshdLine.find(text, MATCH)) {
            if (current.equals(condition)) {
                blocks.add(new Span(from, match.index()));
            }
            current = Criteria.of(match.value());
            from = match.index() + 1;
        }
        if (current.equals(condition)) {
            blocks.add(new Span(from, text.size()));
        }
        return blocks;
    }

    /** The key's live lines in the edited text and the files that it includes, in the order in which sshd reads them. */
    static List<Use> uses(Text text, Keyword keyword, Editing editing) {
        SshdFile file = new SshdFile(text, keyword, editing);
        file.open.push(file.own);
        file.read(editing.path(), text, Criteria.ALWAYS, false);
        return file.uses;
    }

    /** For a file in {@code sshd_config.d}, the same from the main file on; for any other file, nothing. */
    static List<Use> usesFromMainFile(Text text, Keyword keyword, Editing editing) {
        if (!isDropIn(editing.path())) {
            return List.of();
        }
        SshdFile file = new SshdFile(text, keyword, editing);
        try {
            file.include(file.folder().resolve("sshd_config"), Criteria.ALWAYS, false);
        } catch (Failure unreadable) {
            editing.warn("cannot tell whether another file overrides this one: " + unreadable.getMessage());
            return List.of();
        }
        return file.uses;
    }

    private static boolean isDropIn(Path path) {
        return Objects.requireNonNullElse(path.getParent(), path).endsWith("sshd_config.d");
    }

    /** sshd looks for a relative include in /etc/ssh. A configuration that is kept elsewhere stands for that folder. */
    private Path folder() {
        Path parent = Objects.requireNonNull(editing.path().getParent());
        return parent.startsWith(SSH_FOLDER)
                ? SSH_FOLDER
                : isDropIn(editing.path()) ? Objects.requireNonNull(parent.getParent()) : parent;
    }

    private void read(Path file, Text text, Criteria inherited, boolean startsInBlock) {
        Criteria current = inherited;
        boolean inBlock = startsInBlock;
        for (SshdLine line : SshdLine.find(text, MATCH, INCLUDE, keyword)) {
            if (Keyword.of(line.key()).equals(MATCH)) {
                current = inherited.and(Criteria.of(line.value()));
                inBlock = true;
            } else if (Keyword.of(line.key()).equals(INCLUDE)) {
                for (Path path : expand(line.value())) {
                    include(path, current, inBlock);
                }
            } else {
                uses.add(new Use(file, line, current, inBlock));
            }
        }
    }

    private void include(Path path, Criteria condition, boolean inBlock) {
        Entry entry = editing.view().files().follow(path);
        boolean isOwn = entry.path().equals(own);
        if ((isOwn || entry.isFile()) && open.size() <= DEEPEST_INCLUDE && !open.contains(entry.path())) {
            open.push(entry.path());
            read(
                    isOwn ? editing.path() : entry.path(),
                    isOwn ? edited : entry.content().text(null),
                    condition,
                    inBlock);
            open.pop();
        }
    }

    private List<Path> expand(String patterns) {
        return Arguments.of(patterns).stream()
                .filter(pattern -> pattern.indexOf('\0') < 0
                        && StandardCharsets.UTF_8.newEncoder().canEncode(pattern))
                .flatMap(pattern ->
                        Glob.expand(folder().resolve(pattern), editing.view().files()).stream())
                .toList();
    }
}
