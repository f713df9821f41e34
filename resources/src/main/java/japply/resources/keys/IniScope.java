package japply.resources.keys;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.Spelling;
import japply.catalog.schema.Kinds;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.ini.Dialect;
import japply.resources.formats.ini.IniText;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The copies of a section that an {@code ini_file} means: all of them, or those that hold certain options.
 *
 * @param section empty for the part above the first header
 */
record IniScope(String section, List<Condition> conditions) {
    /** A live option with one of these values, or with any value if there are none. */
    record Condition(String option, List<String> values) {
        private static final List<String> NAMES = List.of("option", "value", "values");

        static Condition read(Object given, Manifest manifest) {
            Map<String, Object> map = Kinds.MAP.coerce(given, manifest);
            for (String name : map.keySet()) {
                if (!NAMES.contains(name)) {
                    throw new BadValue("a condition has no '" + name + "'", Spelling.hintOrList(name, NAMES));
                }
            }
            if (map.get("option") == null) {
                throw new BadValue("a condition needs an option", "for example [option: 'Name', value: 'south']");
            } else if (map.containsKey("value") && map.containsKey("values")) {
                throw new BadValue("a condition takes value or values, not both");
            }
            Object values = map.getOrDefault("value", map.getOrDefault("values", List.of()));
            // A value that is left out would make the condition hold for more sections.
            if (given instanceof Map<?, ?> raw && raw.values().stream().anyMatch(Objects::isNull)) {
                throw new BadValue("the value of the condition on " + map.get("option") + " is null");
            }
            return new Condition(
                    Kinds.NAME
                            .coerce(requireNonNull(map.get("option")), manifest)
                            .strip(),
                    Kinds.ONE_LINE.list().coerce(values, manifest));
        }

        boolean holdsIn(IniText file, Span body) {
            return file.find(option, List.of(body)).stream()
                    .filter(Assignment::live)
                    .anyMatch(line -> values.isEmpty()
                            || values.contains(line.value())
                            || values.contains(IniOption.valueOf(line)));
        }
    }

    List<Span> bodies(IniText file) {
        return file.bodies(section).stream()
                .filter(body -> conditions.stream().allMatch(condition -> condition.holdsIn(file, body)))
                .toList();
    }

    /** This scope as it will be once the option has these values, which a condition may ask about. */
    IniScope afterSetting(String option, List<String> values) {
        return new IniScope(
                section,
                conditions.stream()
                        .map(condition -> condition.option().equals(option) ? new Condition(option, values) : condition)
                        .toList());
    }

    /** The text with a copy of the section that meets the conditions; a new one goes last. */
    Text ensure(Text text, Dialect dialect, String separator, boolean allowNoValue) {
        if (!bodies(dialect.view(text)).isEmpty()) {
            return text;
        }
        List<String> lines = new ArrayList<>(List.of("[" + section + "]"));
        for (Condition condition : conditions) {
            if (condition.values().isEmpty() && !allowNoValue) {
                throw new Failure("no [" + section + "] has the option " + condition.option()
                        + ", and section_has_values gives no value to make one with");
            } else if (condition.values().isEmpty()) {
                lines.add(condition.option());
            }
            condition.values().forEach(value -> lines.add(condition.option() + separator + value));
        }
        return text.append(lines);
    }
}
