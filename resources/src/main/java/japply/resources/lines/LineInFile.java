package japply.resources.lines;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.plan.Resource;
import japply.catalog.regex.Regex;
import japply.catalog.regex.Replacement;
import japply.catalog.regex.Search;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.text.Lines;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ansible's {@code lineinfile}. */
public final class LineInFile implements TextEdit {
    static final Attribute<Path> PATH = FileEdit.PATH.alias("dest", "destfile", "name");

    private static final Attribute<String> LINE = Attribute.of("line", Kinds.TEXT, "The line to put in the file.")
            .alias("value")
            .late();
    private static final Attribute<Presence> STATE =
            Presence.attribute("state", "`absent` removes every line that is found.");
    private static final Attribute<Regex> REGEXP = Attribute.of(
                    "regexp", Kinds.REGEX, "Finds the line to replace; the last match counts.")
            .alias("regex");
    private static final Attribute<String> SEARCH_STRING =
            Attribute.of("search_string", Kinds.TEXT, "As `regexp`, but plain text.");
    private static final Attribute<Boolean> BACKREFS = Attribute.flag(
            "backrefs", false, "Lets `line` use the groups of `regexp`, and adds nothing without a match.");
    private static final Attribute<Boolean> FIRST_MATCH =
            Attribute.flag("firstmatch", false, "The first match counts, not the last.");

    public static final ResourceType TYPE = FileEdit.type(
            "lineinfile",
            "Keeps a line in a file, or out of it, as in Ansible.",
            "lineinfile 'port', path: 'httpd.conf', regexp: /^Listen /, insertafter: /^#Listen /, line: 'Listen 8080'",
            LineInFile::create,
            PATH,
            LINE,
            STATE,
            REGEXP,
            SEARCH_STRING,
            BACKREFS,
            Placement.AFTER,
            Placement.BEFORE,
            FIRST_MATCH);

    private final Values values;
    private final boolean absent;
    private final Placement placement;
    private final @Nullable Replacement expansion;
    private final List<String> run;

    private LineInFile(Values values) {
        values.atMostOne(REGEXP, SEARCH_STRING);
        this.values = values;
        this.absent = values.get(STATE) == Presence.ABSENT;
        this.placement = Placement.of(values);
        this.run = absent && searches() ? List.of() : Text.linesOf(values.get(LINE));
        this.expansion = values.get(BACKREFS) && !absent ? new Replacement(values.get(LINE), values.get(REGEXP)) : null;
        if ("".equals(values.find(SEARCH_STRING))) {
            throw new BadValue("search_string is empty, so it would match every line");
        }
    }

    private static Resource create(Values values) {
        LineInFile edit = new LineInFile(values);
        return new FileEdit(
                values.get(PATH), values, edit.absent ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.FAIL, edit);
    }

    private boolean searches() {
        return values.has(REGEXP) || values.has(SEARCH_STRING);
    }

    private List<Integer> matches(Text text) {
        String plain = values.find(SEARCH_STRING);
        return plain != null
                ? text.where(line -> line.contains(plain))
                : searches() ? values.get(REGEXP).linesIn(text) : List.of();
    }

    @Override
    public Text apply(Text text, Editing editing) {
        List<Integer> matches = matches(text);
        if (absent) {
            return searches() ? text.remove(matches) : Lines.removeRuns(text, run);
        } else if (!matches.isEmpty()) {
            return replace(text, values.get(FIRST_MATCH) ? matches.get(0) : Lines.last(matches));
        } else if (Lines.has(text, run)) {
            return text;
        } else if (searches() && (expansion != null || placement.anchor() == null)) {
            editing.missing(
                    "line with " + requireNonNullElse(values.find(REGEXP), "'" + values.find(SEARCH_STRING) + "'"));
        }
        return expansion != null ? text : text.insert(placement.indexIn(text, values.get(FIRST_MATCH), editing), run);
    }

    private Text replace(Text text, int index) {
        List<String> wanted = run;
        if (expansion != null) {
            Search match = values.get(REGEXP).search(text.line(index));
            wanted = match.find() ? Text.linesOf(expansion.expand(match)) : run;
        }
        return Lines.replaceEach(text, Lines.outsideRuns(text, List.of(index), wanted), wanted);
    }
}
