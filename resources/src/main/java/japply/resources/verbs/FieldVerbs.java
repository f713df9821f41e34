package japply.resources.verbs;

import japply.catalog.BadValue;
import japply.catalog.regex.Regex;
import japply.catalog.regex.Search;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.TextEdit;
import japply.resources.text.Field;
import japply.resources.text.Field.Operation;
import japply.resources.text.Lines;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The verbs that edit part of a line: a column, or its end. */
final class FieldVerbs {
    private static final int MOST_COLUMNS = 10_000;
    private static final Kind<Operation> OPERATIONS = Kinds.choice(Operation.values());
    private static final Kind<Integer> COLUMN =
            Kinds.COUNT.map("column", number -> checked(number, number <= MOST_COLUMNS, "it is too large"));
    private static final Attribute<Regex> SEPARATOR = Attribute.of(
                    "separator", Kinds.REGEX, "The pattern between columns.")
            .required();
    private static final Attribute<Integer> FIELD =
            Attribute.of("field", COLUMN, "The column, counted from 1.").required();
    private static final Attribute<List<String>> VALUE = Attribute.of(
                    "value", Kinds.ONE_LINE.list(), "What to set, add or delete.")
            .required();
    private static final Attribute<Operation> OPERATION =
            Attribute.of("operation", OPERATIONS, "").orElse(Operation.SET);
    private static final Attribute<String> VALUE_SEPARATOR = Attribute.of(
                    "value_separator",
                    Kinds.ONE_LINE.map("text", text -> checked(text, !text.isEmpty(), "it is empty")),
                    "")
            .orElse(",");
    private static final Attribute<Boolean> EXTEND = Attribute.flag("extend", true, "");

    static final List<Verb> ALL = List.of(
            Verb.of(
                    "edit_field regex, [options]",
                    "Edits one column of the lines that match. It takes `separator:` (a pattern), `field:` (from 1), `value:`, `operation:`"
                            + " (`set`, `append`, `prepend`, `delete`, `alphanum`), `value_separator: ','` and `extend: true`.",
                    FieldVerbs::editField),
            Verb.of(
                    "set_colon_field key, field, value",
                    "Sets a column of the colon-separated line whose first column is the key.",
                    args -> colons(args, "key", Operation.SET, args.line("value"))),
            Verb.of(
                    "set_user_field user, field, value",
                    "As `set_colon_field`, for `passwd`.",
                    args -> colons(args, "user", Operation.SET, args.line("value"))),
            Verb.of(
                    "set_escaped_user_field user, field, value",
                    "Another name for `set_user_field`, whose user is always plain text.",
                    args -> colons(args, "user", Operation.SET, args.line("value"))),
            Verb.of(
                    "append_user_field group, field, users",
                    "Adds users to a group's list, and sorts it.",
                    args -> colons(
                            args, "group", Operation.ALPHANUM, String.join(",", args.get("users", Kinds.NAME.list())))),
            Verb.of(
                    "append_users_starting map",
                    "Adds the line for each key, unless a line already has that key in its first column.",
                    args -> appendStarting(args.settings("map"))),
            Verb.of(
                    "append_groups_starting map",
                    "The same, for `group`.",
                    args -> appendStarting(args.settings("map"))),
            Verb.of(
                    "fstab_option_editor operation, mount, option",
                    "Edits a mount's options, with an operation of `edit_field`. To change a value, `delete` the old option and `append` the new.",
                    FieldVerbs::mountOptions),
            Verb.of(
                            "replace_uncommented_substrings marks, text, replacement",
                            "Replaces the text wherever it stands before a comment. Each character of `marks` starts one, and `0-9` is a range.",
                            FieldVerbs::replaceUncommented)
                    .onlyTakingAway(),
            Verb.of(
                    "maintain_key_values map, separator",
                    "Sets the keys of lines with this separator, and adds those that are missing. Commented lines stay.",
                    FieldVerbs::maintainKeyValues),
            Verb.of(
                    "replace_line_end start, end",
                    "Replaces the rest of each line that starts with this word.",
                    args -> lineEnds(args.get("start", start(false)), replacing(args.line("end")))),
            Verb.of(
                    "append_to_line_end start, end",
                    "Appends `end` to the lines that begin with `start`, unless they already end with it.",
                    args -> lineEnds(args.get("start", start(true)), appending(args.name("end")))));

    private FieldVerbs() {}

    private static <T> T checked(T value, boolean fine, String problem) {
        if (!fine) {
            throw new BadValue(problem);
        }
        return value;
    }

    private static TextEdit onLines(Predicate<String> test, String what, UnaryOperator<String> change) {
        return (text, editing) -> {
            List<Integer> lines = text.where(test);
            if (lines.isEmpty()) {
                editing.missing(what);
            }
            return text.rewrite(lines, change);
        };
    }

    private static TextEdit replaceUncommented(Arguments args) {
        Regex mark = Regex.of("[" + args.name("marks").replaceAll("[\\\\\\[\\]^&]", "\\\\$0") + "]");
        String old = args.line("text");
        String replacement = args.line("replacement");
        checked(old, !old.isEmpty(), "the text is empty");
        UnaryOperator<String> change = line -> {
            Search search = mark.search(line);
            int comment = search.find() ? search.start() : line.length();
            // The text itself may have a mark in it, so it counts if it starts no later than the comment.
            int end = Math.min(line.length(), comment + old.length());
            return line.substring(0, end).replace(old, replacement) + line.substring(end);
        };
        return onLines(line -> line.contains(old) || line.contains(replacement), "line with '" + old + "'", change);
    }

    private static TextEdit maintainKeyValues(Arguments args) {
        Map<String, String> settings = args.settings("map");
        String separator = args.line("separator");
        checked(separator, !separator.isEmpty(), "the separator is empty");
        String between = separator.isBlank() ? "\\h+" : "\\h*" + Pattern.quote(separator.strip()) + "\\h*";
        return (text, editing) -> {
            Text result = text;
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                Regex start = Regex.of("^\\h*" + Pattern.quote(setting.getKey()) + between);
                result = result.where(start::isFoundIn).isEmpty()
                        ? result.append(List.of(setting.getKey() + separator + setting.getValue()))
                        : lineEnds(start, replacing(setting.getValue())).apply(result, editing);
            }
            return result;
        };
    }

    private static TextEdit editField(Arguments args) {
        Values options = args.options(SEPARATOR, FIELD, VALUE, OPERATION, VALUE_SEPARATOR, EXTEND);
        String between = options.get(VALUE_SEPARATOR);
        Field field = new Field(
                options.get(SEPARATOR),
                options.get(FIELD),
                options.get(OPERATION),
                String.join(between, options.get(VALUE)),
                between,
                options.get(EXTEND));
        Regex regex = args.regex("regex");
        return onLines(regex::matchesAllOf, "line that matches " + regex, field::applyTo);
    }

    private static TextEdit colons(Arguments args, String keyParameter, Operation operation, String value) {
        String key = args.name(keyParameter);
        checked(value, !value.contains(":"), "the value has a colon in it, which would start another column");
        Field field = new Field(Regex.of(":"), args.get("field", COLUMN), operation, value, ",", true);
        return onLines(line -> line.startsWith(key + ":"), "line for " + key, field::applyTo);
    }

    private static TextEdit appendStarting(Map<String, String> lines) {
        return (text, editing) -> Lines.insertMissing(
                text,
                text.size(),
                lines.entrySet().stream()
                        .filter(entry -> text.where(line -> line.startsWith(entry.getKey() + ":"))
                                .isEmpty())
                        .map(entry -> List.of(entry.getValue()))
                        .toList());
    }

    private static TextEdit mountOptions(Arguments args) {
        String mount = args.name("mount");
        String option = String.join(",", args.get("option", Kinds.NAME.list()));
        checked(option, option.matches("\\S+"), "the option has a blank in it, which would start another column");
        Field field = new Field(Regex.of("(?<=\\S)\\h+"), 4, args.get("operation", OPERATIONS), option, ",", true);
        Pattern entry = Pattern.compile("\\s*[^#\\s]\\S*\\s+(?:" + Pattern.quote(mount) + "|"
                + Pattern.quote(mount.replace(" ", "\\040")) + ")\\s+\\S.*");
        return onLines(entry.asMatchPredicate(), "entry for " + mount, line -> field.applyTo(line, "defaults"));
    }

    /** A line's start, as a pattern that takes in the blanks around it. */
    private static Kind<Regex> start(boolean isPattern) {
        return new Kind<>("text", (value, manifest) -> {
            String source = isPattern || value instanceof Regex
                    ? Kinds.REGEX.coerce(value, manifest).source()
                    : Pattern.quote(Kinds.NAME.coerce(value, manifest));
            return Regex.of("^\\h*(?:" + source + ")\\h+");
        });
    }

    private static TextEdit lineEnds(Regex start, UnaryOperator<String> change) {
        return onLines(start::isFoundIn, "line that matches " + start, line -> {
            int end = start.endOfMatchAt(line, 0);
            return line.substring(0, end) + change.apply(line.substring(end));
        });
    }

    private static UnaryOperator<String> replacing(String end) {
        return old -> end;
    }

    private static UnaryOperator<String> appending(String end) {
        return old -> old.matches("(?s)(.*\\s)?" + Pattern.quote(end) + "\\s*")
                ? old
                : old + (old.matches("(?s).*\\S") ? " " : "") + end;
    }
}
