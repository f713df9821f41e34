package japply.resources.verbs;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Kinds;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.TextEdit;
import japply.resources.text.Continuation;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The verbs that set keys to values. */
final class KeyVerbs {
    private static final String DONT_CHANGE = "dontchange";
    private static final Style EQUALS = new Style(KeySyntax.of("\\h*=\\h*", List.of("#")), "=");
    private static final Style INI = new Style(KeySyntax.of("\\h*=\\h*", List.of("#", ";")), "=");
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

    private record Style(KeySyntax syntax, String separator) {
        TextEdit setting(Map<String, String> settings) {
            return (text, editing) -> {
                Text result = text;
                for (Map.Entry<String, String> setting : settings.entrySet()) {
                    result = set(result, List.of(Span.all(result)), result.size(), setting, editing);
                }
                return result;
            };
        }

        Text set(Text text, List<Span> scope, int placeForNew, Map.Entry<String, String> setting, Editing editing) {
            List<KeyLine> lines = syntax.find(text, setting.getKey()).stream()
                    .filter(line -> scope.stream().anyMatch(span -> span.contains(line.index())))
                    .toList();
            List<KeyLine> live = KeyLine.live(lines);
            if (!live.isEmpty() || lines.size() == 1) {
                return KeyLine.setAll(text, live.isEmpty() ? lines : live, setting.getValue(), separator);
            } else if (lines.isEmpty()) {
                editing.missing("setting of " + setting.getKey() + ", live or commented");
            }
            return text.insert(
                    lines.isEmpty() ? placeForNew : Lines.last(lines).index() + 1,
                    List.of(setting.getKey() + separator + setting.getValue()));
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
        return new Style(syntax, args.line("separator")).setting(selected(args));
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
            Text result = Sections.with(text, section);
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                if (!setting.getValue().equals(DONT_CHANGE)) {
                    List<Span> bodies = Sections.bodies(result, section);
                    result = INI.set(
                            result, bodies, bodies.get(0).afterLast(result, line -> !line.isBlank()), setting, editing);
                }
            }
            return removeOthers ? withoutOthers(result, section, settings.keySet()) : result;
        };
    }

    private static Text withoutOthers(Text text, String section, Set<String> keys) {
        return text.remove(Sections.bodies(text, section).stream()
                .flatMap(body -> IntStream.range(body.from(), body.to())
                        .filter(index -> !Continuation.isInValue(text, index, body))
                        .boxed())
                .filter(index -> Sections.isLive(text.line(index))
                        && keys.stream().allMatch(key -> INI.syntax.read(text.line(index), index, key) == null))
                .flatMap(index -> IntStream.range(index, Continuation.endInIni(text, index))
                        .boxed())
                .toList());
    }
}
