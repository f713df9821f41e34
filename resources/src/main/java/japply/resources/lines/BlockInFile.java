package japply.resources.lines;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Resource;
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
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Ansible's {@code blockinfile}. */
public final class BlockInFile implements TextEdit {
    private static final String MARK = "{mark}";
    private static final Attribute<String> BLOCK = Attribute.of(
                    "block", Kinds.TEXT, "The text between the markers. If you leave it out, the block is removed.")
            .alias("content")
            .limitingWhen(values -> values.get(BlockInFile.STATE) == Presence.PRESENT)
            .late();
    private static final Attribute<Presence> STATE = Presence.attribute("state", "Whether the block is to be there.");
    private static final Attribute<String> MARKER = Attribute.of(
            "marker",
            Kinds.ONE_LINE,
            "The marker line, with `{mark}` in it. The default is `# {mark} ` and the title.");
    private static final Attribute<String> BEGIN = Attribute.of(
                    "marker_begin", Kinds.ONE_LINE, "What `{mark}` is in the first marker.")
            .orElse("BEGIN");
    private static final Attribute<String> END = Attribute.of(
                    "marker_end", Kinds.ONE_LINE, "What `{mark}` is in the last marker.")
            .orElse("END");
    private static final Attribute<Boolean> BLANK_AFTER =
            Attribute.flag("append_newline", false, "Keeps a blank line between the block and what follows.");
    private static final Attribute<Boolean> BLANK_BEFORE =
            Attribute.flag("prepend_newline", false, "Keeps a blank line between the block and what is before it.");

    public static final ResourceType TYPE = FileEdit.type(
            "blockinfile",
            "Keeps a marked block of lines in a file, as in Ansible.",
            "blockinfile 'tills', path: 'hosts', block: '192.0.2.31 till1\\n192.0.2.32 till2'",
            BlockInFile::create,
            LineInFile.PATH,
            BLOCK,
            STATE,
            MARKER,
            BEGIN,
            END,
            Placement.AFTER,
            Placement.BEFORE,
            BLANK_AFTER,
            BLANK_BEFORE);

    private final Values values;
    private final Placement placement;
    private final String begin;
    private final String end;
    private final List<String> marked = new ArrayList<>();

    private BlockInFile(Values values) {
        this.values = values;
        this.placement = Placement.of(values);
        String marker = requireNonNullElse(
                values.find(MARKER), "# " + MARK + " " + values.title().replaceAll("[\r\n]+", " "));
        this.begin = marker.replace(MARK, values.get(BEGIN));
        this.end = marker.replace(MARK, values.get(END));
        if (begin.equals(end)) {
            throw new BadValue(
                    "the two markers are the same, so the block's end could not be found", "put {mark} in marker");
        }
        String block = values.get(STATE) == Presence.ABSENT ? "" : requireNonNullElse(values.find(BLOCK), "");
        if (!block.isEmpty()) {
            marked.addAll(Text.linesOf(block));
            if (marked.contains(begin) || marked.contains(end)) {
                throw new BadValue("the block has one of its own markers in it");
            }
            marked.add(0, begin);
            marked.add(end);
        }
    }

    private static Resource create(Values values) {
        BlockInFile edit = new BlockInFile(values);
        return new FileEdit(
                values.get(LineInFile.PATH),
                values,
                edit.marked.isEmpty() ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.FAIL,
                edit);
    }

    @Override
    public Text apply(Text text, Editing editing) {
        List<Span> blocks = find(text, editing);
        if (marked.isEmpty()) {
            Revision revision = text.revise();
            blocks.forEach(block -> revision.replace(block.from(), block.to(), List.of()));
            return revision.done();
        }
        int from = blocks.isEmpty()
                ? placement.indexIn(text, false, editing)
                : Lines.last(blocks).from();
        int to = blocks.isEmpty() ? from : Lines.last(blocks).to();
        List<String> lines = new ArrayList<>(marked);
        if (values.get(BLANK_BEFORE) && from > 0 && !text.line(from - 1).isEmpty()) {
            lines.add(0, "");
        }
        if (values.get(BLANK_AFTER) && to < text.size() && !text.line(to).isEmpty()) {
            lines.add("");
        }
        return text.withLines(from, to, lines);
    }

    /** A marker without its partner fails, since any guess at the block's extent could eat other lines. */
    private List<Span> find(Text text, Editing editing) {
        List<Integer> begins = text.runsOf(List.of(begin));
        List<Integer> ends = text.runsOf(List.of(end));
        List<Span> blocks = new ArrayList<>();
        for (int i = 0; i < begins.size(); i++) {
            int from = begins.get(i);
            int limit = i + 1 < begins.size() ? begins.get(i + 1) : text.size();
            int last = ends.stream()
                    .filter(index -> index > from && index < limit)
                    .findFirst()
                    .orElseThrow(() -> new Failure(editing.path() + ":" + (from + 1) + " has '" + begin + "', but no '"
                            + end + "' follows it"));
            blocks.add(new Span(from, last + 1));
        }
        return blocks;
    }
}
