package japply.resources.keys;

import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.text.Continuation;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** One option of an INI file, over every copy of its section. */
record IniOption(
        IniScope scope,
        String option,
        List<String> wanted,
        boolean exclusive,
        String separator,
        boolean allowNoValue,
        boolean ignoreSpaces,
        boolean useComments) {
    /** Everything after the separator is the value, because in a systemd unit a semicolon there starts no comment. */
    private static final KeySyntax SYNTAX = KeySyntax.of("\\h*=\\h*|:\\h+|\\h*:\\h*(?=[^=]*$)", List.of("#", ";"))
            .withTrailers();

    static List<KeyLine> find(Text text, List<Span> bodies, String option) {
        List<KeyLine> lines = new ArrayList<>(SYNTAX.find(text, option));
        lines.removeIf(line -> bodies.stream()
                .noneMatch(body -> body.contains(line.index()) && !Continuation.isInValue(text, line.index(), body)));
        return lines;
    }

    Text remove(Text text) {
        Revision revision = text.revise();
        for (KeyLine line : KeyLine.live(find(text, scope.bodies(text), option))) {
            if (exclusive || wanted.contains(line.value())) {
                revision.replace(line.index(), Continuation.endInIni(text, line.index()), List.of());
            }
        }
        return revision.done();
    }

    Text set(Text original, Editing editing) {
        // The edit may change the very option that picks the section, which must then still be found.
        IniScope target = exclusive && scope.bodies(original).isEmpty() ? scope.afterSetting(option, wanted) : scope;
        Text text = target.ensure(original, separator, allowNoValue);
        List<Span> bodies = scope.conditions().isEmpty()
                ? target.bodies(text)
                : target.bodies(text).subList(0, 1);
        List<KeyLine> lines = find(text, bodies, option);
        String section = scope.section();
        if (lines.isEmpty()) {
            editing.missing("option " + option + (section.isEmpty() ? "" : " in [" + section + "]"));
        }
        List<KeyLine> spare = new ArrayList<>(KeyLine.live(lines));
        List<KeyLine> comments = new ArrayList<>(useComments ? KeyLine.commented(lines) : List.of());
        List<String> missing = new ArrayList<>(wanted.isEmpty() ? List.of("") : wanted);
        Revision revision = text.revise();
        // An empty value resets those before it, as in systemd, so there the order counts.
        boolean ordered = missing.size() > 1 && missing.contains("");
        if (ordered
                && !exclusive
                && !spare.isEmpty()
                && spare.stream().noneMatch(line -> line.value().isEmpty())) {
            revision.insert(
                    spare.get(0).index(), List.of(spare.get(0).indent() + format(missing.remove(missing.indexOf("")))));
        }
        if (!ordered || !exclusive) {
            keepMatching(spare, missing, text, revision);
        }
        if (exclusive) {
            reuse(spare, missing, text, revision);
            spare.forEach(line -> revision.replace(line.index(), Continuation.endInIni(text, line.index()), List.of()));
        }
        if (!ordered) {
            keepMatching(comments, missing, text, revision);
        }
        if (exclusive && KeyLine.live(lines).isEmpty() && missing.size() == Math.max(1, wanted.size())) {
            reuse(comments.subList(0, Math.min(1, comments.size())), missing, text, revision);
        }
        if (!missing.isEmpty()) {
            Span body = bodies.stream()
                    .filter(span -> lines.stream().anyMatch(line -> span.contains(line.index())))
                    .reduce((a, b) -> b)
                    .orElse(bodies.get(0));
            int floor = ordered && !lines.isEmpty() ? Lines.last(lines).index() + 1 : 0;
            String indent = neighboursIndent(text, body);
            revision.insert(
                    Math.max(floor, insertionPoint(text, body)),
                    missing.stream().map(value -> indent + format(value)).toList());
        }
        return revision.done();
    }

    /** Pairs each line with a wanted value that it already has, and removes the pairs from both lists. */
    private void keepMatching(List<KeyLine> lines, List<String> missing, Text text, Revision revision) {
        for (Iterator<KeyLine> candidates = lines.iterator(); candidates.hasNext(); ) {
            KeyLine line = candidates.next();
            if (Continuation.endInIni(text, line.index()) == line.index() + 1 && missing.remove(line.value())) {
                rewrite(line, line.value(), text, revision);
                candidates.remove();
            }
        }
    }

    /** Gives the lines the missing values in order, and removes the pairs from both lists. */
    private void reuse(List<KeyLine> lines, List<String> missing, Text text, Revision revision) {
        while (!lines.isEmpty() && !missing.isEmpty()) {
            rewrite(lines.remove(0), missing.remove(0), text, revision);
        }
    }

    private void rewrite(KeyLine line, String value, Text text, Revision revision) {
        int end = Continuation.endInIni(text, line.index());
        boolean same = line.live()
                && end == line.index() + 1
                && line.value().equals(value)
                && line.separator().isEmpty() == isBare(value);
        if (!(same && ignoreSpaces)) {
            boolean ownIndent = line.live() || !line.indent().isEmpty();
            String indent = ownIndent
                    ? line.indent()
                    : Sections.bodies(text, scope.section()).stream()
                            .filter(body -> body.contains(line.index()))
                            .map(body -> neighboursIndent(text, body))
                            .findFirst()
                            .orElse("");
            revision.replace(line.index(), end, List.of(indent + format(value)));
        }
    }

    private boolean isBare(String value) {
        return value.isEmpty() && allowNoValue;
    }

    private String format(String value) {
        return isBare(value) ? option : option + separator + value;
    }

    /** After the last live line; the first option outside a section goes below the file's opening comment. */
    private int insertionPoint(Text text, Span body) {
        int index = body.afterLast(text, Sections::isLive);
        if (scope.section().isEmpty() && index == 0) {
            while (index < body.to() && Sections.isComment(text.line(index))) {
                index++;
            }
        }
        return index;
    }

    /** The indent of the section's last option or, if it has none, of the last option above the section. */
    private static String neighboursIndent(Text text, Span body) {
        for (int index = body.to() - 1; index >= 0; index--) {
            String line = text.line(index);
            if (Sections.isLive(line)
                    && line.contains("=")
                    && !Continuation.isInValue(
                            text, index, new Span(index < body.from() ? 0 : body.from(), body.to()))) {
                return Lines.indentOf(line);
            }
        }
        return "";
    }
}
