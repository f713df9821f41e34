package japply.resources.verbs;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.regex.Regex;
import japply.catalog.regex.Replacement;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.TextEdit;
import japply.resources.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The verbs that insert, delete, replace and comment whole lines. */
final class LineVerbs {
    private enum End {
        START,
        END
    }

    private static final Attribute<Regex> AFTER = Attribute.of("after", Kinds.REGEX, "");
    private static final Attribute<Regex> BEFORE = Attribute.of("before", Kinds.REGEX, "");
    private static final Attribute<End> AT = Attribute.of("at", Kinds.choice(End.values()), "");
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\(([^()$\\s]+)\\)|\\{([^{}$\\s]+)})");

    static final List<Verb> ALL = List.of(
            Verb.of(
                    "insert_lines lines, [options]",
                    "Adds the lines that are missing: last, or as `after: regex`, `before: regex` or `at: 'start'` says.",
                    LineVerbs::insertLines),
            Verb.of(
                    "lines_present lines",
                    "Adds the lines that are missing, at the end.",
                    args -> last(args.runs("lines"))),
            Verb.of("append_if_no_line lines", "Another name for `lines_present`.", args -> last(args.runs("lines"))),
            Verb.of("append_if_no_lines lines", "Another name for `lines_present`.", args -> last(args.runs("lines"))),
            Verb.of(
                    "insert_before_if_no_line regex, line",
                    "Adds a missing line before the last line that matches.",
                    args -> beside(args.regex("regex"), 0, args.runs("line"))),
            Verb.of("prepend_if_no_line line", "Adds a missing line at the start.", args -> first(args.runs("line"))),
            Verb.of(
                    "contains_literal_string text",
                    "Adds a block of consecutive lines, unless the file already has it.",
                    args -> last(args.runs("text"))),
            Verb.of(
                    "insert_file path",
                    "Adds another file's lines as one block.",
                    args -> fromFile(args.get("path", Kinds.PATH), Map.of())),
            Verb.of(
                    "expand_template path, [variables]",
                    "As `insert_file`, with `$(x)` and `${x}` expanded where they are known.",
                    args -> fromFile(args.get("path", Kinds.PATH), args.get("[variables]", Kinds.MAP))),
            Verb.of("delete_lines_matching regex", "Deletes the lines that match.", args -> delete(args.regex("regex")))
                    .onlyTakingAway(),
            Verb.of(
                            "warn_lines_matching regex",
                            "Prints the lines that match, and changes nothing.",
                            args -> warn(args.regex("regex")))
                    .onlyTakingAway(),
            Verb.of(
                            "comment_lines_matching regex, mark",
                            "Comments the lines that match.",
                            args -> comments(args, true)::comment)
                    .onlyTakingAway(),
            Verb.of(
                            "comment_lines_containing regex, mark",
                            "Comments the lines with a match in them.",
                            args -> comments(args, false)::comment)
                    .onlyTakingAway(),
            Verb.of(
                    "uncomment_lines_matching regex, mark",
                    "Uncomments the lines that match after the mark.",
                    args -> comments(args, true)::uncomment),
            Verb.of(
                    "uncomment_lines_containing regex, mark",
                    "Uncomments the lines with a match after the mark.",
                    args -> comments(args, false)::uncomment),
            Verb.of("regex_replace regex, replacement", "Replaces every match within a line.", LineVerbs::regexReplace),
            Verb.of(
                    "replace_or_add regex, line",
                    "Replaces every line that matches, or else adds the line.",
                    args -> replaceOrAdd(args.regex("regex"), Text.linesOf(args.get("line", Kinds.TEXT)))),
            Verb.of(
                    "converge marker, lines",
                    "Deletes the lines that hold the marker, then adds the lines.",
                    args -> converge(args.name("marker"), args.runs("lines"))),
            Verb.of(
                    "converge_prepend marker, lines",
                    "As `converge`, but adds the lines at the start.",
                    args -> convergeAtStart(args.name("marker"), args.runs("lines"))),
            Verb.of(
                    "resolvconf search, servers",
                    "Replaces the `search` and `nameserver` lines.",
                    args -> resolver(args, false)),
            Verb.of(
                    "resolvconf_o search, servers, options",
                    "As `resolvconf`, and the `options` lines too.",
                    args -> resolver(args, true)));

    private LineVerbs() {}

    private static TextEdit insertLines(Arguments args) {
        Values options = args.options(AFTER, BEFORE, AT);
        options.atMostOne(AFTER, BEFORE, AT);
        List<List<String>> runs = args.runs("lines");
        if (options.has(AFTER) || options.has(BEFORE)) {
            return options.has(AFTER) ? beside(options.get(AFTER), 1, runs) : beside(options.get(BEFORE), 0, runs);
        }
        return options.find(AT) == End.START ? first(runs) : last(runs);
    }

    private static TextEdit first(List<List<String>> runs) {
        return (text, editing) -> Lines.insertMissing(text, 0, runs);
    }

    private static TextEdit last(List<List<String>> runs) {
        return (text, editing) -> Lines.insertMissing(text, text.size(), runs);
    }

    private static TextEdit beside(Regex anchor, int offset, List<List<String>> runs) {
        return (text, editing) -> {
            List<Integer> anchors = text.where(anchor::matchesAllOf);
            if (anchors.isEmpty() && !runs.stream().allMatch(run -> Lines.has(text, run))) {
                editing.missingLine(anchor);
            }
            return anchors.isEmpty() ? text : Lines.insertMissing(text, Lines.last(anchors) + offset, runs);
        };
    }

    private static TextEdit fromFile(Path template, Map<String, Object> given) {
        Map<String, String> variables = new HashMap<>();
        given.forEach((name, value) -> variables.put(name, Kinds.text(value)));
        return (text, editing) -> {
            Text lines = editing.read(template);
            String expanded = VARIABLE.matcher(lines.joined())
                    .replaceAll(use -> Matcher.quoteReplacement(
                            variables.getOrDefault(requireNonNullElse(use.group(1), use.group(2)), use.group())));
            return Lines.insertMissing(
                    text, text.size(), List.of(Text.of(expanded).lines()));
        };
    }

    private static TextEdit delete(Regex regex) {
        return (text, editing) -> text.remove(text.where(regex::matchesAllOf));
    }

    private static TextEdit warn(Regex regex) {
        return (text, editing) -> {
            boolean hidden = editing.view().isSensitive(editing.path());
            for (int index : text.where(regex::matchesAllOf)) {
                editing.warn(editing.path() + " has "
                        + (hidden ? "a line that matches " + regex : "the line: " + text.line(index)));
            }
            return text;
        };
    }

    private static Comments comments(Arguments args, boolean wholeLine) {
        return new Comments(args.regex("regex"), wholeLine, args.name("mark"));
    }

    private record Comments(Regex regex, boolean wholeLine, String mark) {
        Text comment(Text text, Editing editing) {
            checkFound(text, editing);
            return text.rewrite(
                    text.where(line -> !line.stripLeading().startsWith(mark.strip()) && fits(line)),
                    line -> mark + " " + line);
        }

        Text uncomment(Text text, Editing editing) {
            checkFound(text, editing);
            return text.rewrite(
                    text.where(line -> uncommented(line).isPresent()),
                    line -> uncommented(line).orElse(line));
        }

        private void checkFound(Text text, Editing editing) {
            if (editing.strict()
                    && text.where(line -> fits(line) || uncommented(line).isPresent())
                            .isEmpty()) {
                editing.missingLine(regex);
            }
        }

        private boolean fits(String line) {
            return wholeLine ? regex.matchesAllOf(line) : regex.isFoundIn(line);
        }

        private Optional<String> uncommented(String line) {
            String rest = line.substring(Math.min(mark.length(), line.length()));
            return line.startsWith(mark)
                    ? Stream.of(rest.replaceFirst("^[ \\t]", ""), rest)
                            .filter(this::fits)
                            .findFirst()
                    : Optional.empty();
        }
    }

    private static TextEdit regexReplace(Arguments args) {
        Regex regex = args.regex("regex");
        Replacement replacement = new Replacement(args.get("replacement", Kinds.TEXT), regex);
        return (text, editing) -> {
            List<Integer> found = regex.linesIn(text);
            if (found.isEmpty() && editing.strict() && !replacement.mayHaveBeenMadeIn(text.joined())) {
                editing.missing("match of " + regex);
            }
            Revision revision = text.revise();
            for (int index : found) {
                revision.replace(
                        index,
                        index + 1,
                        List.of(regex.search(text.line(index))
                                .replaceAll(replacement)
                                .split("\r?\n", -1)));
            }
            return revision.done();
        };
    }

    private static TextEdit replaceOrAdd(Regex regex, List<String> run) {
        return (text, editing) -> {
            List<Integer> found = Lines.outsideRuns(text, text.where(regex::matchesAllOf), run);
            if (!found.isEmpty() || Lines.has(text, run)) {
                return Lines.replaceEach(text, found, run);
            }
            editing.missingLine(regex);
            return text.append(run);
        };
    }

    private static TextEdit deleteThenAppend(Predicate<String> old, List<List<String>> runs) {
        return (text, editing) -> last(runs).apply(text.remove(text.where(old)), editing);
    }

    private static TextEdit converge(String marker, List<List<String>> runs) {
        return deleteThenAppend(line -> line.contains(marker), runs);
    }

    private static TextEdit convergeAtStart(String marker, List<List<String>> runs) {
        return (text, editing) -> first(runs).apply(text.remove(text.where(line -> line.contains(marker))), editing);
    }

    private static TextEdit resolver(Arguments args, boolean withOptions) {
        Map<String, List<String>> entries = new LinkedHashMap<>();
        entries.put("search", List.of(String.join(" ", args.get("search", Kinds.ONE_LINE.list()))));
        entries.put("nameserver", args.get("servers", Kinds.NAME.list()));
        if (withOptions) {
            entries.put("options", args.get("options", Kinds.NAME.list()));
        }
        List<List<String>> runs = new ArrayList<>();
        entries.forEach((keyword, all) -> all.stream()
                .filter(value -> !value.isBlank())
                .forEach(value -> runs.add(List.of(keyword + " " + value))));
        return deleteThenAppend(line -> entries.keySet().stream().anyMatch(line::startsWith), runs);
    }
}
