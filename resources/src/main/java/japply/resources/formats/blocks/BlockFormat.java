package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.LineFormat;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.Lines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the formats with indented blocks share: how a line is rewritten, and how blocks are named. */
abstract class BlockFormat implements LineFormat {
    /**
     * The request's value, quoted and escaped as the format needs.
     *
     * @param old the value that it replaces, as it is written; empty for a new key
     */
    abstract String written(Request request, String old);

    /** Whether a key may be added outside every block, when no section was given. */
    abstract boolean fitsTopLevel(String key, Text text, Outline outline);

    String separator() {
        return " ";
    }

    String terminator() {
        return "";
    }

    /** All that stands before an assignment's value. */
    String lead(Assignment line) {
        return line.indent() + line.key() + line.separator();
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        String value = written(request, old.value());
        if (old.live() && value.equals(old.value())) {
            return text.lines(old.from(), old.to());
        }
        boolean needsBlank = old.separator().isEmpty()
                || (old.value().isEmpty() && old.separator().endsWith(" ="));
        String gap = needsBlank && !value.isEmpty() ? " " : "";
        return List.of((lead(old) + gap + value + old.trailer()).split("\n", -1));
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        if (block == null && request.blocks() == null && !fitsTopLevel(request.key(), text, outline)) {
            List<String> names = outline.blocks().stream()
                    .map(each -> "'" + String.join(" > ", each.names()) + "'")
                    .distinct()
                    .limit(12)
                    .toList();
            throw new Failure(request.key()
                    + " is not in the file, and may not belong at its top level; name a block with"
                    + " section ('' is the top level)" + (names.isEmpty() ? "" : ": " + String.join(", ", names)));
        }
        return List.of(indentIn(text, outline, block) + statement(request));
    }

    String statement(Request request) {
        return (request.key() + separator() + written(request, "")).stripTrailing() + terminator();
    }

    /** The indent of the block's own lines, or else one step more than its header has. */
    static String indentIn(Text text, Outline outline, @Nullable Block block) {
        if (block == null) {
            return "";
        }
        String step = "    ";
        for (Assignment line : outline.assignments()) {
            Block around = line.block();
            if (line.live() && around != null && line.from() > around.header()) {
                String indent = Lines.indentOf(text.line(line.from()));
                String outer = Lines.indentOf(text.line(around.header()));
                if (around.equals(block)) {
                    return indent;
                } else if (indent.length() > outer.length()) {
                    step = indent.substring(outer.length());
                }
            }
        }
        return Lines.indentOf(text.line(block.header())) + step;
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return false;
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return true;
    }

    /** A block's name is its header, with or without quotes, or only the header's first word. */
    @Override
    public boolean isNamed(Block block, String name) {
        List<String> header = words(block.name());
        List<String> asked = words(name);
        return sameKey(header.get(0), asked.get(0))
                && (asked.size() == 1 || header.subList(1, header.size()).equals(asked.subList(1, asked.size())));
    }

    static List<String> words(String header) {
        return List.of(header.replaceAll("[\"']", "").strip().split("\\s+", -1));
    }

    /** The value in the quotes that the old one has, or else in double quotes. */
    static String quotedLike(String old, String value) {
        String quote = Quotes.enclose(old) ? old.substring(0, 1) : "\"";
        return quote + value.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
    }

    static boolean startsQuoted(String value) {
        return value.startsWith("\"") || value.startsWith("'");
    }

    static boolean hasBlank(String value) {
        return value.contains(" ") || value.contains("\t");
    }
}
