package japply.resources.lines;

import japply.catalog.BadValue;
import japply.catalog.plan.Resource;
import japply.catalog.regex.Regex;
import japply.catalog.regex.Replacement;
import japply.catalog.regex.Search;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Reference;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import java.util.Map;

/** Ansible's {@code replace}. */
public final class Replace implements TextEdit {
    private static final Attribute<Regex> REGEXP = Attribute.of(
                    "regexp", Kinds.REGEX, "What to replace. It may span lines; `^` and `$` are the ends of a line.")
            .alias("regex")
            .required();
    private static final Attribute<String> REPLACE = Attribute.of(
                    "replace", Kinds.TEXT, "The replacement, with `\\1` for a group.")
            .orElse("")
            .limiting();
    private static final Attribute<Regex> AFTER = Attribute.of(
                    "after", Kinds.REGEX, "Replaces only after the first match of this.")
            .limiting();
    private static final Attribute<Regex> UNTIL = Attribute.of(
                    "until",
                    Kinds.REGEX,
                    "Replaces only up to this pattern: its first match after `after`, or without `after` its last match.")
            .limiting();

    public static final ResourceType TYPE = FileEdit.type(
            "replace",
            "Replaces every match of a pattern in a file, as in Ansible.",
            "replace 'new domain', path: 'hosts', regexp: /\\.old\\.example\\b/, replace: '.new.example'",
            Replace::create,
            LineInFile.PATH,
            REGEXP,
            REPLACE,
            AFTER,
            UNTIL);

    private final Values values;
    private final Regex regexp;
    private final Replacement replacement;

    private Replace(Values values) {
        this.values = values;
        this.regexp = values.get(REGEXP);
        this.replacement = new Replacement(values.get(REPLACE), regexp);
    }

    private static Resource create(Values values) {
        for (Reference later : values.list(Common.BEFORE)) {
            if (later.id() < 0 && !later.toString().matches("(?s)\\w+\\[.*]\\??")) {
                throw new BadValue("before orders resources, and takes no pattern", "Ansible's before is until: here");
            }
        }
        return new FileEdit(values.get(LineInFile.PATH), values, FileEdit.IfMissing.FAIL, new Replace(values));
    }

    @Override
    public Text apply(Text text, Editing editing) {
        Map<Integer, String> lines = values.has(AFTER) || values.has(UNTIL)
                ? null
                : regexp.replaceByLine(text, replacement).orElse(null);
        if (lines == null
                || (lines.isEmpty() && editing.strict())
                || (lines.containsKey(text.size() - 1) && !text.hasLastEnding())
                || lines.values().stream().anyMatch(line -> line.indexOf('\n') >= 0 || line.indexOf('\r') >= 0)) {
            return inJoinedText(text, editing);
        }
        Revision revision = text.revise();
        lines.forEach(revision::set);
        return revision.done();
    }

    private Text inJoinedText(Text text, Editing editing) {
        String all = text.joined();
        int from = start(all, editing);
        int to = from < 0 ? -1 : end(all, from, editing);
        if (to < 0) {
            return text;
        }
        String part = all.substring(from, to);
        if (!regexp.searchLines(part, false).find()) {
            if (!replacement.mayHaveBeenMadeIn(part)) {
                editing.missing("match of " + regexp);
            }
            return text;
        }
        String replaced = regexp.searchLines(part, false).replaceAll(replacement);
        return replaced.equals(part) ? text : text.withJoined(all.substring(0, from) + replaced + all.substring(to));
    }

    private int start(String all, Editing editing) {
        Regex after = values.find(AFTER);
        if (after == null) {
            return 0;
        }
        Search match = after.searchLines(all, true);
        if (match.find()) {
            return match.end();
        }
        editing.missing("match of " + after);
        return -1;
    }

    private int end(String all, int from, Editing editing) {
        Regex until = values.find(UNTIL);
        if (until == null) {
            return all.length();
        }
        int end = -1;
        Search match = until.searchLines(all, true);
        for (int next = from;
                next <= all.length()
                        && (end < 0 || !values.has(AFTER))
                        && match.from(next).find();
                next = end + 1) {
            end = match.start();
        }
        if (end < 0) {
            editing.missing("match of " + until);
        }
        return end;
    }
}
