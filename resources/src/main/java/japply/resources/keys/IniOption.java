package japply.resources.keys;

import japply.catalog.Failure;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.ini.Dialect;
import japply.resources.formats.ini.IniText;
import japply.resources.text.Lines;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** One option of an INI file, over every copy of its section. */
record IniOption(
        Dialect dialect,
        IniScope scope,
        String option,
        List<String> wanted,
        boolean exclusive,
        String separator,
        boolean allowNoValue,
        boolean ignoreSpaces,
        boolean useComments) {
    /** As in Ansible, the value is all that follows the separator on the first line, with any quotes and comment. */
    static String valueOf(Assignment line) {
        return line.separator().isEmpty() ? "" : (line.value() + line.trailer()).split("\n", 2)[0].strip();
    }

    Text remove(Text text) {
        IniText file = dialect.view(text);
        Revision revision = text.revise();
        for (Assignment line : file.find(option, scope.bodies(file))) {
            if (line.live() && (exclusive || wanted.contains(valueOf(line)))) {
                revision.replace(line.from(), line.to(), List.of());
            }
        }
        return revision.done();
    }

    /** Of the lines with a wanted value, only the last: several values are a list, and do not override each other. */
    List<Assignment> linesInForce(Text text) {
        IniText file = dialect.view(text);
        List<Assignment> live = file.find(option, scope.bodies(file)).stream()
                .filter(Assignment::live)
                .toList();
        return live.isEmpty() || !wanted.contains(valueOf(Lines.last(live))) ? List.of() : List.of(Lines.last(live));
    }

    Text set(Text original, Editing editing) {
        wanted.forEach(dialect::checkLine);
        // The edit may change the very option that picks the section, which must then still be found.
        IniScope target = exclusive && scope.bodies(dialect.view(original)).isEmpty()
                ? scope.afterSetting(option, wanted)
                : scope;
        Text text = target.ensure(original, dialect, separator, allowNoValue);
        IniText file = dialect.view(text);
        List<Span> copies = target.bodies(file);
        if (copies.isEmpty()) {
            throw new Failure("a new [" + scope.section() + "] would not be read back; check the end of the file");
        }
        List<Span> bodies = scope.conditions().isEmpty() ? copies : copies.subList(0, 1);
        List<Assignment> lines = file.find(option, bodies);
        if (lines.isEmpty()) {
            editing.missing("option " + option + (scope.section().isEmpty() ? "" : " in [" + scope.section() + "]"));
        }
        List<Assignment> live = lines.stream().filter(Assignment::live).toList();
        live.forEach(line -> dialect.checkEffect(text, line));
        List<Assignment> spare = new ArrayList<>(live);
        List<Assignment> comments = new ArrayList<>(
                lines.stream().filter(line -> useComments && !line.live()).toList());
        List<String> missing = new ArrayList<>(wanted.isEmpty() ? List.of("") : wanted);
        Revision revision = text.revise();
        // An empty value resets those before it, as in systemd, so there the order counts.
        boolean ordered = missing.size() > 1 && missing.contains("");
        if (ordered
                && !exclusive
                && !spare.isEmpty()
                && spare.stream().noneMatch(line -> valueOf(line).isEmpty())) {
            missing.remove("");
            revision.insert(spare.get(0).from(), List.of(spare.get(0).indent() + format(option, "")));
        }
        if (!ordered || !exclusive) {
            keepMatching(spare, missing, file, revision);
        }
        if (exclusive) {
            reuse(spare, missing, file, revision);
            spare.forEach(line -> revision.replace(line.from(), line.to(), List.of()));
        }
        if (!ordered) {
            keepMatching(comments, missing, file, revision);
        }
        if (exclusive && live.isEmpty() && missing.size() == Math.max(1, wanted.size())) {
            reuse(comments.subList(0, Math.min(1, comments.size())), missing, file, revision);
        }
        if (!missing.isEmpty()) {
            Span body = bodies.stream()
                    .filter(span -> lines.stream().anyMatch(line -> span.contains(line.from())))
                    .reduce((a, b) -> b)
                    .orElse(bodies.get(0));
            int floor = ordered && !lines.isEmpty() ? Lines.last(lines).to() : 0;
            String indent = file.indentIn(body);
            revision.insert(
                    Math.max(floor, file.placeForNew(body)),
                    missing.stream()
                            .map(value -> indent + format(option, value))
                            .toList());
        }
        return revision.done();
    }

    /** Pairs each line with a wanted value that it already has, and removes the pairs from both lists. */
    private void keepMatching(List<Assignment> lines, List<String> missing, IniText file, Revision revision) {
        for (Iterator<Assignment> candidates = lines.iterator(); candidates.hasNext(); ) {
            Assignment line = candidates.next();
            if (line.to() == line.from() + 1 && missing.remove(valueOf(line))) {
                rewrite(line, valueOf(line), file, revision);
                candidates.remove();
            }
        }
    }

    /** Gives the lines the missing values in order, and removes the pairs from both lists. */
    private void reuse(List<Assignment> lines, List<String> missing, IniText file, Revision revision) {
        while (!lines.isEmpty() && !missing.isEmpty()) {
            rewrite(lines.remove(0), missing.remove(0), file, revision);
        }
    }

    private void rewrite(Assignment line, String value, IniText file, Revision revision) {
        boolean same = line.live()
                && line.to() == line.from() + 1
                && valueOf(line).equals(value)
                && line.separator().isEmpty() == isBare(value);
        if (!(same && ignoreSpaces)) {
            revision.replace(line.from(), line.to(), List.of(file.indentFor(line) + format(line.key(), value)));
        }
    }

    private boolean isBare(String value) {
        return value.isEmpty() && allowNoValue;
    }

    private String format(String key, String value) {
        return isBare(value) ? key : key + separator + value;
    }
}
