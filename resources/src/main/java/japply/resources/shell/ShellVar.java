package japply.resources.shell;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.edit.FileEdit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puppet's {@code shellvar}: its attributes, and what they ask for. */
public final class ShellVar {
    enum Ensure {
        PRESENT,
        ABSENT,
        EXPORTED,
        UNSET
    }

    private record Value(List<String> items, boolean isList) {
        @Override
        public String toString() {
            return String.join(" ", items);
        }
    }

    private static final Pattern TITLE_WITH_FILE = Pattern.compile("(\\S+) in (.+)");

    private static final Attribute<String> VARIABLE = Attribute.of(
            "variable", Kinds.NAME, "The variable's name. The default is the title, which may be `'NAME in /path'`.");
    private static final Attribute<Path> TARGET =
            Attribute.of("target", Kinds.PATH, "The file to edit.").alias("path");
    private static final Attribute<Value> VALUE = Attribute.of(
                    "value",
                    new Kind<>(
                            "text, or a list",
                            (value, manifest) ->
                                    new Value(Kinds.TEXT.list().coerce(value, manifest), value instanceof List)),
                    "The value, in which the shell still expands `$NAME`. If you leave it out, the old value stays.")
            .limitingWhen(values -> values.get(ShellVar.ARRAY_APPEND) && values.find(ShellVar.ENSURE) == Ensure.ABSENT)
            .late();
    private static final Attribute<Ensure> ENSURE = Attribute.of(
            "ensure",
            Kinds.choice(Ensure.values()),
            "`present` removes an `export` from the line. If you leave `ensure` out, the `export` stays.");
    private static final Attribute<ValueWriter.Quotes> QUOTED = Attribute.of(
                    "quoted",
                    Kinds.choice(
                            ValueWriter.Quotes.values(),
                            Map.of("true", ValueWriter.Quotes.AUTO, "false", ValueWriter.Quotes.NONE)),
                    "The quotes of a new value. `single` makes all of it text; `double` lets `$(...)` run.")
            .orElse(ValueWriter.Quotes.AUTO);
    private static final Attribute<ValueWriter.Shape> ARRAY_TYPE = Attribute.of(
                    "array_type",
                    Kinds.choice(ValueWriter.Shape.values()),
                    "Whether a new value is words in a string or a shell array.")
            .orElse(ValueWriter.Shape.AUTO);
    private static final Attribute<Boolean> ARRAY_APPEND = Attribute.flag(
            "array_append",
            false,
            "Adds the given words to the existing value. With `ensure: absent`, removes them from it.");
    private static final Attribute<String> COMMENT =
            Attribute.of("comment", Kinds.ONE_LINE, "Keeps the line `# NAME: text` above it; `''` removes that line.");
    private static final Attribute<Boolean> UNCOMMENT =
            Attribute.flag("uncomment", false, "Uncomments a commented-out assignment if the variable is not set.");

    public static final ResourceType TYPE = FileEdit.type(
            "shellvar",
            "Sets a variable at the top level of a shell script or environment file. It makes a missing file.",
            "shellvar 'GRUB_CMDLINE_LINUX', target: 'grub', value: 'audit=1', array_append: true",
            ShellVar::create,
            VARIABLE,
            TARGET,
            VALUE,
            ENSURE,
            QUOTED,
            ARRAY_TYPE,
            ARRAY_APPEND,
            COMMENT,
            UNCOMMENT);

    private ShellVar() {}

    private static Resource create(Values values) {
        Matcher title = TITLE_WITH_FILE.matcher(values.title());
        boolean namesFile = title.matches();
        String name = requireNonNullElse(values.find(VARIABLE), namesFile ? title.group(1) : values.title());
        if (!name.matches("[A-Za-z_]\\w*")) {
            throw new BadValue(
                    "'" + name + "' is not the name of a shell variable",
                    "give variable:, or use `setting` for other keys");
        }
        Path path = namesFile && !values.has(TARGET)
                ? Kinds.PATH.coerce(title.group(2), values.source().manifest())
                : values.get(TARGET);
        Ensure ensure = values.find(ENSURE);
        Value value = values.find(VALUE);
        ShellEdit edit = new ShellEdit(
                name,
                ensure,
                value == null ? null : writer(value, values),
                values.get(ARRAY_APPEND),
                values.find(COMMENT),
                values.get(UNCOMMENT));
        return new FileEdit(
                path,
                values,
                ensure == Ensure.ABSENT ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.CREATE,
                DotEnv.isNamed(String.valueOf(path.getFileName()))
                        ? (text, editing) -> DotEnv.asShell(text, script -> edit.apply(script, editing))
                        : edit);
    }

    private static ValueWriter writer(Value value, Values values) {
        ValueWriter.Quotes quotes = values.get(QUOTED);
        List<ShellValue> items = new ArrayList<>();
        for (String item : value.items) {
            boolean secret =
                    values.secrets().stream().anyMatch(text -> item.contains(text) && text.matches("(?s).*[$`].*"));
            boolean text = secret || quotes == ValueWriter.Quotes.SINGLE;
            if (!text && quotes != ValueWriter.Quotes.DOUBLE && (item.contains("$(") || item.contains("`"))) {
                throw new BadValue(
                        "the value has $(...) or a backtick in it, which the shell would run",
                        "say quoted: 'double' to have it run, or quoted: 'single' to keep it as text");
            } else if (item.contains("\r") || item.contains("\0")) {
                throw new BadValue("the value has a carriage return or a NUL in it");
            }
            ShellValue.Live live =
                    quotes == ValueWriter.Quotes.DOUBLE ? ShellValue.Live.EVERYTHING : ShellValue.Live.VARIABLES;
            items.add(ShellValue.wanted(item, text ? ShellValue.Live.NOTHING : live));
        }
        return new ValueWriter(items, value.isList, quotes, values.get(ARRAY_TYPE));
    }
}
