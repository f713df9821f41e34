package japply.resources.lines;

import japply.catalog.regex.Regex;
import japply.catalog.regex.Search;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.text.Lines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where Ansible's {@code insertafter} and {@code insertbefore} put something new. */
record Placement(@Nullable Regex anchor, boolean before) {
    static final Attribute<Regex> AFTER = Attribute.of(
            "insertafter",
            Kinds.REGEX,
            "New text goes after the last line that matches. `'EOF'` means the end of the file.");
    static final Attribute<Regex> BEFORE = Attribute.of(
            "insertbefore",
            Kinds.REGEX,
            "New text goes before the last line that matches. `'BOF'` means the start of the file.");

    static Placement of(Values values) {
        values.atMostOne(AFTER, BEFORE);
        Regex anchor = values.has(BEFORE) ? values.find(BEFORE) : values.find(AFTER);
        String word = anchor == null ? "EOF" : anchor.source();
        return word.equals("EOF") || word.equals("BOF")
                ? new Placement(null, word.equals("BOF"))
                : new Placement(anchor, values.has(BEFORE));
    }

    int indexIn(Text text, boolean firstMatch, Editing editing) {
        if (anchor == null) {
            return before ? 0 : text.size();
        } else if (anchor.source().matches("(?s)\\(\\?[a-z]*m.*")) {
            // With (?m) the anchor may span lines, and its first match counts.
            String joined = text.joined();
            Search match = anchor.searchLines(joined, false);
            if (match.find()) {
                int offset = before ? match.start() : Math.max(match.start(), match.end() - 1);
                return Math.min(text.size(), Lines.lineAt(joined, offset) + (before ? 0 : 1));
            }
        } else {
            List<Integer> found = anchor.linesIn(text);
            if (!found.isEmpty()) {
                return (firstMatch ? found.get(0) : Lines.last(found)) + (before ? 0 : 1);
            }
        }
        editing.missingLine(anchor);
        return text.size();
    }
}
