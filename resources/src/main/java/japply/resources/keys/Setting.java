package japply.resources.keys;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Spelling;
import japply.catalog.plan.Level;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.formats.Format;
import japply.resources.formats.LineFormat;
import japply.resources.formats.Request;
import japply.resources.formats.all.Formats;
import japply.resources.formats.includes.Overrides;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one-liner for a key in any configuration file. It finds the file's {@link Format}, which makes the edit. */
public final class Setting {
    private record Key(List<String> steps, boolean isList) {
        @Override
        public String toString() {
            return String.join(".", steps);
        }
    }

    private static final Attribute<Key> KEY = Attribute.of(
                    "key",
                    new Kind<>("name, or a list", Setting::key),
                    "The whole key as plain text, or the steps to a nested key as a list.")
            .orTitle();
    private static final Attribute<Object> VALUE = Attribute.of(
                    "value",
                    new Kind<>("one line of text, a number, true or false, a list or a map", Setting::value),
                    "The value, which is quoted and escaped as the format needs. Lists and maps are for JSON, YAML and TOML.")
            .late();
    private static final Attribute<Request.Ensure> ENSURE = Attribute.of(
                    "ensure",
                    Kinds.choice(Request.Ensure.values()),
                    "`commented` comments out the lines that set the key.")
            .orElse(Request.Ensure.PRESENT);
    private static final Attribute<String> FORMAT = Attribute.of(
            "format",
            new Kind<>(String.join(", ", Formats.NAMES), (value, manifest) -> format(Kinds.text(value)), Formats.NAMES),
            "The file's format. The default comes from its name, else from its content.");
    private static final Attribute<List<String>> SECTION = Attribute.of(
                    "section",
                    Kinds.ONE_LINE.list(),
                    "The key's section or block, or a list for nested blocks. `''` is the top level.")
            .limiting();
    private static final Attribute<Boolean> MULTIPLE = Attribute.flag(
            "multiple", false, "Sets all of the key's lines, even if they differ or stand in several sections.");
    private static final Attribute<String> SEPARATOR = Attribute.of(
            "separator",
            Kinds.ONE_LINE,
            "What stands between key and value. The default is the file's usual one, else `=`.");
    private static final Attribute<String> COMMENT_PREFIX = Attribute.of(
            "comment_prefix",
            Kinds.NAME,
            "What starts a comment. The default depends on the format, and is `#` or `;` in a plain file.");

    public static final ResourceType TYPE = FileEdit.type(
            "setting",
            "Sets a key in a configuration file of any format, and changes only its value. It makes a missing file.",
            "setting 'vm.swappiness', path: 'sysctl.conf', value: 10",
            Setting::create,
            KEY,
            FileEdit.PATH,
            VALUE,
            ENSURE,
            FORMAT,
            SECTION,
            MULTIPLE,
            SEPARATOR,
            COMMENT_PREFIX);

    private Setting() {}

    private static Key key(Object given, Manifest manifest) {
        List<String> steps = Kinds.NAME.list().coerce(given, manifest);
        if (steps.isEmpty()) {
            throw new BadValue("it is empty");
        }
        return given instanceof List
                ? new Key(steps, true)
                : new Key(List.of(steps.get(0).strip()), false);
    }

    private static Object value(Object given, Manifest manifest) {
        if (given instanceof Request.Argument argument) {
            return new Request.Argument(Kinds.ONE_LINE.coerce(argument.text(), manifest));
        }
        return given instanceof List || given instanceof Map || given instanceof Number || given instanceof Boolean
                ? data(given)
                : Kinds.ONE_LINE.coerce(given, manifest);
    }

    /** A copy that holds only strings, numbers, booleans, lists and maps, and nulls inside those. */
    private static Object data(Object given) {
        if (given instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>();
            list.forEach(item -> items.add(item == null ? null : data(item)));
            return items;
        } else if (given instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(Kinds.text(key), item == null ? null : data(item)));
            return entries;
        }
        return given instanceof Number || given instanceof Boolean ? given : Kinds.text(given);
    }

    private static String format(String name) {
        if (!Formats.NAMES.contains(name)) {
            throw new BadValue("'" + name + "' is not a format", Spelling.hintOrList(name, Formats.NAMES));
        }
        return name;
    }

    private static Resource create(Values values) {
        boolean present = values.get(ENSURE) == Request.Ensure.PRESENT;
        if (present && "".equals(values.find(SEPARATOR))) {
            throw new BadValue("separator is empty");
        }
        Request request = new Request(
                values.get(KEY).steps(),
                values.get(KEY).isList(),
                present ? values.get(VALUE) : "",
                values.get(ENSURE),
                values.has(SECTION)
                        ? values.get(SECTION).stream()
                                .filter(name -> !name.isEmpty())
                                .toList()
                        : null,
                values.get(MULTIPLE),
                values.find(SEPARATOR),
                values.find(COMMENT_PREFIX));
        boolean secretWithDollar = values.secrets().stream()
                .anyMatch(secret ->
                        secret.contains("$") && request.value() instanceof String value && value.contains(secret));
        TextEdit edit = (text, editing) -> {
            String format = values.has(FORMAT) ? values.get(FORMAT) : Formats.detect(editing.path(), text);
            editing.plan().say(Level.DEBUG, editing.path() + " is read in the format " + format);
            Format chosen = Formats.named(format);
            Request asked = secretWithDollar ? request.withValue(chosen.unexpanded(request.text())) : request;
            Text edited = chosen.edit(text, asked, editing);
            if (present && chosen instanceof LineFormat lines) {
                Overrides.warn(format, lines, edited, editing, () -> lines.linesAsAsked(edited, asked));
            }
            return edited;
        };
        return new FileEdit(
                values.get(FileEdit.PATH), values, present ? FileEdit.IfMissing.CREATE : FileEdit.IfMissing.PASS, edit);
    }
}
