package japply.resources.verbs;

import japply.catalog.BadValue;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Spelling;
import japply.catalog.plan.Resource;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Call;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.edit.Writing;
import japply.resources.formats.all.Formats;
import japply.resources.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** CFEngine's {@code edit_line}: a block of verbs that run in order and are judged as a whole. */
public final class EditLine {
    private static final Attribute<Path> PATH =
            Attribute.of("path", Kinds.PATH, "The file to edit.").orTitle();
    private static final Attribute<Boolean> EMPTY =
            Attribute.flag("empty", false, "The verbs start from an empty text.");

    private static final Map<String, Verb> VERBS = byName(Stream.of(
            LineVerbs.ALL,
            KeyVerbs.ALL,
            FieldVerbs.ALL,
            List.of(
                    Verb.of(
                                    "region start_regex, end_regex, { ... }",
                                    "The verbs inside see only the lines between the two.",
                                    EditLine::region)
                            .onlyTakingAway(),
                    Verb.of(
                                    "ini_section section, { ... }",
                                    "The verbs inside see only the section's lines.",
                                    EditLine::section)
                            .onlyTakingAway())));

    public static final ResourceType TYPE = new ResourceType(
            "edit_line",
            "Runs a block of CFEngine's line-editing verbs on a file. It is changed only if the text differs at the end.",
            "edit_line('fstab') {\n    fstab_option_editor 'append', '/', 'acl'\n    comment_lines_containing 'floppy', '#'\n}",
            new Schema(List.of(PATH, EMPTY), Writing.ATTRIBUTES, Common.ALL),
            VERBS.values().stream().map(Verb::doc).toList(),
            (values, block) -> new EditLine().create(values, block));

    private final List<Mistake> mistakes = new ArrayList<>();
    private boolean adds;

    private EditLine() {}

    private static Map<String, Verb> byName(Stream<List<Verb>> groups) {
        Map<String, Verb> verbs = new LinkedHashMap<>();
        groups.flatMap(List::stream).forEach(verb -> verbs.put(verb.doc().name(), verb));
        return verbs;
    }

    private Resource create(Values values, List<Call> block) {
        TextEdit verbs = compile(block);
        if (!mistakes.isEmpty()) {
            throw new Refusal(mistakes);
        }
        TextEdit whole = (text, editing) -> {
            Text result = verbs.apply(values.get(EMPTY) ? text.replace(0, text.size(), List.of()) : text, editing);
            // A line that was deleted and inserted again keeps its own ending.
            return result == text ? text : text.withLines(result.lines());
        };
        boolean needsFile = adds || block.isEmpty() || values.has(Writing.CREATE);
        return new FileEdit(
                values.get(PATH), values, needsFile ? FileEdit.IfMissing.FAIL : FileEdit.IfMissing.PASS, whole);
    }

    private TextEdit compile(List<Call> calls) {
        List<TextEdit> edits = new ArrayList<>();
        for (Call call : calls) {
            Verb verb = VERBS.get(call.name());
            try {
                if (verb == null) {
                    throw new BadValue("there is no such verb", Spelling.hintOrList(call.name(), VERBS.keySet()));
                }
                adds |= verb.adds();
                edits.add(verb.create().apply(new Arguments(call, verb.doc().parameters(), this::compile)));
            } catch (BadValue e) {
                mistakes.add(e.prefixed(call.name() + ": ").at(call.source()));
            }
        }
        return (text, editing) -> {
            Text result = text;
            for (TextEdit edit : edits) {
                result = edit.apply(result, editing);
            }
            return result;
        };
    }

    private static TextEdit region(Arguments args) {
        Regex start = args.regex("start_regex");
        Regex end = args.regex("end_regex");
        return within(args.block(), "region from " + start + " to " + end, text -> {
            int from = text.where(start::matchesAllOf).stream().findFirst().orElse(text.size()) + 1;
            return text.where(end::matchesAllOf).stream()
                    .filter(to -> to >= from)
                    .findFirst()
                    .map(to -> new Span(from, to));
        });
    }

    private static TextEdit section(Arguments args) {
        String name = KeyVerbs.section(args);
        TextEdit inner = args.block();
        return (whole, editing) -> within(
                        inner,
                        "section [" + name + "]",
                        text -> Formats.iniDialect(editing.path(), text).view(text).bodies(name).stream()
                                .findFirst())
                .apply(whole, editing);
    }

    private static TextEdit within(TextEdit inner, String what, Function<Text, Optional<Span>> find) {
        return (text, editing) -> {
            Optional<Span> span = find.apply(text);
            if (span.isEmpty()) {
                editing.missing(what);
            }
            return span.isEmpty() ? text : span.get().edit(text, part -> inner.apply(part, editing));
        };
    }
}
