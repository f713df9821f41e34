package japply.resources.verbs;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Spelling;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Kinds;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.TextEdit;
import japply.resources.formats.Assignment;
import japply.resources.formats.LineFormat;
import japply.resources.formats.Request;
import japply.resources.formats.all.Formats;
import japply.resources.formats.ini.Dialect;
import japply.resources.formats.ini.IniText;
import japply.resources.text.Continuation;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The verbs that set keys to values. */
final class KeyVerbs {
    private static final String DONT_CHANGE = "dontchange";
    private static final Style EQUALS = new Style(KeySyntax.of("\\h*=\\h*", List.of("#")), "=");
    private static final Style BLANK = new Style(KeySyntax.of("\\h*=\\h*|\\h+", List.of("#")), " ");

    static final List<Verb> ALL = List.of(
            Verb.of("set_variable_values map", "Sets `KEY=value` lines.", args -> EQUALS.setting(args.settings("map"))),
            Verb.of("set_quoted_values map", "Sets `KEY=\"value\"` lines.", KeyVerbs::quoted),
            Verb.of("set_config_values map", "Sets `Key value` lines.", args -> BLANK.setting(args.settings("map"))),
            Verb.of(
                    "set_config_values_matching map, key_regex",
                    "The same, for the keys that match.",
                    args -> BLANK.setting(selected(args))),
            Verb.of(
                    "set_line_based map, separator, separator_regex, key_regex, comment_regex",
                    "Sets the keys that match, in lines of any form.",
                    KeyVerbs::lineBased),
            Verb.of(
                    "set_variable_values_ini sections, section",
                    "Sets the keys of one section from `[section: [key: value]]`; `'dontchange'` leaves one.",
                    args -> ofSection(args, false)),
            Verb.of(
                    "manage_variable_values_ini sections, section",
                    "The same, and removes the section's other keys.",
                    args -> ofSection(args, true)),
            Verb.of(
                    "insert_ini_section section, map",
                    "Sets keys in a section, which is made if missing.",
                    args -> inSection(section(args), args.settings("map"), false)));

    private KeyVerbs() {}

    /** The lines that a verb writes, and how it reads a file whose format is not known. */
    private record Style(KeySyntax syntax, String separator) {
        TextEdit setting(Map<String, String> settings) {
            return (text, editing) -> {
                String name = Formats.detect(editing.path(), text);
                if (name.equals("plain")
                        || !(Formats.named(name) instanceof LineFormat format)
                        || !canRead(format, text)) {
                    return inOwnSyntax(settings).apply(text, editing);
                }
                Text result = text;
                for (Map.Entry<String, String> setting : settings.entrySet()) {
                    List<Assignment> lines =
                            format
                                    .read(result, Request.toSet(setting.getKey(), setting.getValue()))
                                    .assignments()
                                    .stream()
                                    .filter(line -> format.sameKey(line.key(), setting.getKey()))
                                    .toList();
                    result = set(result, lines, result.size(), setting, editing);
                }
                return result;
            };
        }

        /** A region may cut through a block, and its lines are then not a whole text of the file's format. */
        private static boolean canRead(LineFormat format, Text text) {
            try {
                format.read(text, Request.toSet("key", ""));
                return true;
            } catch (Failure notWhole) {
                return false;
            }
        }

        TextEdit inOwnSyntax(Map<String, String> settings) {
            return (text, editing) -> {
                Text result = text;
                for (Map.Entry<String, String> setting : settings.entrySet()) {
                    List<Assignment> lines = new ArrayList<>();
                    for (KeyLine line : syntax.find(result, setting.getKey())) {
                        int end = line.value().equals(setting.getValue())
                                ? line.index() + 1
                                : Continuation.end(result, line);
                        lines.add(new Assignment(
                                line.index(),
                                end,
                                line.live(),
                                null,
                                line.indent(),
                                line.key(),
                                line.separator(),
                                line.value(),
                                line.trailer()));
                    }
                    result = set(result, lines, result.size(), setting, editing);
                }
                return result;
            };
        }

        Text set(
                Text text,
                List<Assignment> lines,
                int placeForNew,
                Map.Entry<String, String> setting,
                Editing editing) {
            List<Assignment> live = lines.stream().filter(Assignment::live).toList();
            if (!live.isEmpty() || lines.size() == 1) {
                return setAll(text, live.isEmpty() ? lines : live, setting.getValue());
            } else if (lines.isEmpty()) {
                editing.missing("setting of " + setting.getKey() + ", live or commented");
            }
            return text.insert(
                    lines.isEmpty() ? placeForNew : Lines.last(lines).to(),
                    List.of(setting.getKey() + separator + setting.getValue()));
        }

        /** As in CFEngine, the value is written as it is given, so the old quotes go. */
        private Text setAll(Text text, List<Assignment> lines, String value) {
            Revision revision = text.revise();
            int free = 0;
            for (Assignment line : lines) {
                if (line.from() >= free) {
                    free = line.to();
                    String bare = line.trailer().startsWith(";") ? value.replaceFirst(";$", "") : value;
                    KeyLine old = new KeyLine(
                            line.from(),
                            line.live(),
                            line.indent(),
                            line.key(),
                            line.separator(),
                            line.value(),
                            line.trailer());
                    revision.replace(
                            line.from(), free, List.of(old.with(bare, separator).split("\n", -1)));
                }
            }
            return revision.done();
        }
    }

    private static TextEdit quoted(Arguments args) {
        Map<String, String> settings = args.settings("map");
        // The value's own escapes stay; a bare quote, or a backslash at its end, would break out of the quotes.
        settings.replaceAll(
                (key, value) -> '"' + value.replaceAll("\\G((?:[^\"\\\\]|\\\\.)*+)([\"\\\\])", "$1\\\\$2") + '"');
        return EQUALS.setting(settings);
    }

    private static Map<String, String> selected(Arguments args) {
        Regex keys = args.regex("key_regex");
        Map<String, String> settings = args.settings("map");
        settings.keySet().removeIf(key -> !keys.matchesAllOf(key));
        return settings;
    }

    private static TextEdit lineBased(Arguments args) {
        KeySyntax syntax =
                new KeySyntax(args.regex("separator_regex"), args.regex("comment_regex"), List.of("# "), false, false);
        return new Style(syntax, args.line("separator")).inOwnSyntax(selected(args));
    }

    static String section(Arguments args) {
        return args.get("section", Kinds.NAME.map("name", Sections::checkName));
    }

    private static TextEdit ofSection(Arguments args, boolean removeOthers) {
        Map<String, Object> sections = args.get("sections", Kinds.MAP);
        Object settings = sections.get(args.name("section"));
        if (settings == null) {
            throw new BadValue(
                    "the map has no section '" + args.name("section") + "'",
                    Spelling.hintOrList(args.name("section"), sections.keySet()));
        }
        return inSection(section(args), Arguments.settings(settings, args.manifest()), removeOthers);
    }

    private static TextEdit inSection(String section, Map<String, String> settings, boolean removeOthers) {
        return (text, editing) -> {
            Dialect dialect = Formats.iniDialect(editing.path(), text);
            Text result =
                    dialect.view(text).bodies(section).isEmpty() ? text.append(List.of("[" + section + "]")) : text;
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                if (!setting.getValue().equals(DONT_CHANGE)) {
                    dialect.checkLine(setting.getValue());
                    dialect.warn(result, setting.getKey(), editing);
                    IniText file = dialect.view(result);
                    List<Span> bodies = file.bodies(section);
                    if (bodies.isEmpty()) {
                        throw new Failure("a new [" + section + "] would not be read back; check the end of the file");
                    }
                    int end = bodies.get(0).afterLast(result, line -> !line.isBlank());
                    result = EQUALS.set(result, file.find(setting.getKey(), bodies), end, setting, editing);
                }
            }
            return removeOthers ? withoutOthers(result, dialect, section, settings.keySet()) : result;
        };
    }

    private static Text withoutOthers(Text text, Dialect dialect, String section, Set<String> keys) {
        IniText file = dialect.view(text);
        List<Span> bodies = file.bodies(section);
        Set<Integer> kept = keys.stream()
                .flatMap(key -> file.find(key, bodies).stream())
                .map(Assignment::from)
                .collect(Collectors.toSet());
        return text.remove(bodies.stream()
                .flatMap(body -> file.entries(body).stream())
                .filter(index -> !kept.contains(index))
                .flatMap(index ->
                        IntStream.range(index, dialect.end(text, index)).boxed())
                .toList());
    }
}
