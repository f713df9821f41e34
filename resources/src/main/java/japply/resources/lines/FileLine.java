package japply.resources.lines;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.plan.Resource;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.text.Lines;
import java.util.List;

/** Puppet's {@code file_line}. */
public final class FileLine implements TextEdit {
    private static final Attribute<String> LINE = Attribute.of(
                    "line", Kinds.TEXT, "The line. Text with newlines in it stands for several consecutive lines.")
            .late();
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the line is to be there.");
    private static final Attribute<Regex> MATCH = Attribute.of("match", Kinds.REGEX, "Finds the line to replace.");
    private static final Attribute<Regex> AFTER =
            Attribute.of("after", Kinds.REGEX, "Finds the line that a new line goes after.");
    private static final Attribute<Boolean> MULTIPLE =
            Attribute.flag("multiple", false, "Lets `match` or `after` find several lines.");
    private static final Attribute<Boolean> REPLACE = Attribute.flag(
                    "replace", true, "`false` leaves a line that `match` finds as it is.")
            .limitingWhen(values -> values.has(MATCH) && values.get(ENSURE) == Presence.PRESENT);
    private static final Attribute<Boolean> MATCH_FOR_ABSENCE =
            Attribute.flag("match_for_absence", false, "With `ensure: absent`, removes what `match` finds.");
    private static final Attribute<Boolean> APPEND =
            Attribute.flag("append_on_no_match", true, "`false` adds nothing when `match` finds nothing.");
    private static final Attribute<Boolean> REPLACE_ALL = Attribute.flag(
            "replace_all_matches_not_matching_line",
            false,
            "Replaces other matches even when the line is there already.");

    public static final ResourceType TYPE = FileEdit.type(
            "file_line",
            "Keeps a line in a file, or out of it, as in Puppet's stdlib.",
            "file_line 'timeout', path: 'grub', match: /^GRUB_TIMEOUT=/, line: 'GRUB_TIMEOUT=2'",
            FileLine::create,
            FileEdit.PATH,
            LINE,
            ENSURE,
            MATCH,
            AFTER,
            MULTIPLE,
            REPLACE,
            MATCH_FOR_ABSENCE,
            APPEND,
            REPLACE_ALL);

    private final Values values;
    private final boolean absent;
    private final boolean absentByMatch;
    private final List<String> run;

    private FileLine(Values values) {
        this.values = values;
        this.absent = values.get(ENSURE) == Presence.ABSENT;
        this.absentByMatch = absent && values.get(MATCH_FOR_ABSENCE) && values.has(MATCH);
        if (absent && !absentByMatch && values.has(MATCH) && !values.has(LINE)) {
            throw new BadValue("line is missing", "to remove what match finds, add match_for_absence: true");
        }
        this.run = absentByMatch ? List.of() : Text.linesOf(values.get(LINE));
    }

    private static Resource create(Values values) {
        if (values.get(REPLACE_ALL) && (!values.get(REPLACE) || (values.has(MULTIPLE) && !values.get(MULTIPLE)))) {
            throw new BadValue(REPLACE_ALL.name() + " contradicts replace: false and multiple: false");
        }
        FileLine edit = new FileLine(values);
        return new FileEdit(
                values.get(FileEdit.PATH),
                values,
                edit.absent ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.FAIL,
                edit);
    }

    @Override
    public Text apply(Text text, Editing editing) {
        if (absent) {
            return absentByMatch
                    ? text.remove(unambiguous(values.get(MATCH).linesIn(text), MATCH, editing))
                    : Lines.removeRuns(text, run);
        }
        boolean there = Lines.has(text, run);
        Regex match = values.find(MATCH);
        if (there && (match == null || !values.get(REPLACE_ALL))) {
            return text;
        } else if (match == null) {
            return add(text, editing);
        }
        List<Integer> matches = there ? Lines.outsideRuns(text, match.linesIn(text), run) : match.linesIn(text);
        if (!matches.isEmpty()) {
            return values.get(REPLACE) ? Lines.replaceEach(text, unambiguous(matches, MATCH, editing), run) : text;
        } else if (there) {
            return text;
        } else if (!values.has(AFTER) || !values.get(APPEND)) {
            editing.missingLine(match);
        }
        return values.get(APPEND) ? add(text, editing) : text;
    }

    private Text add(Text text, Editing editing) {
        Regex after = values.find(AFTER);
        List<Integer> anchors = after == null ? List.of() : after.linesIn(text);
        if (anchors.isEmpty()) {
            if (after != null) {
                editing.missingLine(after);
            }
            return text.append(run);
        }
        Revision revision = text.revise();
        for (int anchor : values.has(MATCH) ? anchors.subList(0, 1) : unambiguous(anchors, AFTER, editing)) {
            revision.insert(anchor + 1, run);
        }
        return revision.done();
    }

    private List<Integer> unambiguous(List<Integer> lines, Attribute<Regex> pattern, Editing editing) {
        if (lines.size() > 1 && !values.get(MULTIPLE)) {
            List<Integer> numbers = lines.stream().map(index -> index + 1).toList();
            throw new Failure(pattern.name() + " " + values.get(pattern) + " finds " + lines.size() + " lines of "
                    + editing.path() + " (" + Words.few(numbers, 5) + "); narrow it, or set multiple: true");
        }
        return lines;
    }
}
