package japply.resources.keys;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one-liner for any file of {@code key=value} or {@code key value} lines. */
public final class Setting implements TextEdit {
    private enum Ensure {
        PRESENT,
        ABSENT,
        COMMENTED
    }

    private static final String ANY_SEPARATOR = "\\h*=\\h*|:\\h+|:(?=[^=\\s]*$)|\\h+";
    private static final List<String> USUAL_MARKS = List.of("#", ";");
    private static final KeySyntax USUAL = KeySyntax.of(ANY_SEPARATOR, USUAL_MARKS);
    private static final Pattern CLEAR_LINE =
            Pattern.compile("[ \\t]*[\\w$][^\\s=:]*(?:([ \\t]*=[ \\t]*|:[ \\t]+).*|([ \\t]+)[^=\\s][^=]*)");
    private static final int LINES_SAMPLED = 200;

    private static final Attribute<String> KEY =
            Attribute.of("key", Kinds.NAME, "The whole key, as plain text.").orTitle();
    private static final Attribute<String> VALUE =
            Attribute.of("value", Kinds.ONE_LINE, "The value, written as it is.");
    private static final Attribute<Ensure> ENSURE = Attribute.of(
                    "ensure", Kinds.choice(Ensure.values()), "`commented` turns the key's live lines into comments.")
            .orElse(Ensure.PRESENT);
    private static final Attribute<String> SEPARATOR = Attribute.of(
            "separator",
            Kinds.ONE_LINE,
            "What stands between key and value. The default is the file's usual one, else `=`.");
    private static final Attribute<String> COMMENT_PREFIX = Attribute.of(
            "comment_prefix",
            Kinds.NAME,
            "What starts a comment. Without it, `#` and `;` are read and `#` is written.");

    public static final ResourceType TYPE = FileEdit.type(
            "setting",
            "Sets a key in any `key=value` or `key value` file, keeping the line's indent, spacing and comment. It makes a missing file.",
            "setting 'vm.swappiness', path: 'sysctl.conf', value: 10",
            Setting::create,
            KEY,
            FileEdit.PATH,
            VALUE,
            ENSURE,
            SEPARATOR,
            COMMENT_PREFIX);

    private final Values values;
    private final String key;
    private final KeySyntax syntax;

    private Setting(Values values) {
        this.values = values;
        this.key = values.get(KEY).strip();
        this.syntax = values.has(SEPARATOR) || values.has(COMMENT_PREFIX) ? ownSyntax(values) : USUAL;
        if (values.get(ENSURE) == Ensure.PRESENT
                && syntax.read(key + requireNonNullElse(values.find(SEPARATOR), "=") + values.get(VALUE), 0, key)
                        == null) {
            throw new BadValue("separator is empty");
        }
    }

    private static KeySyntax ownSyntax(Values values) {
        String sign = requireNonNullElse(values.find(SEPARATOR), "").strip();
        String pattern = sign.isEmpty() ? ANY_SEPARATOR : "\\h*" + Pattern.quote(sign) + "\\h*";
        KeySyntax syntax = KeySyntax.of(
                pattern,
                values.has(COMMENT_PREFIX) ? List.of(values.get(COMMENT_PREFIX).strip()) : USUAL_MARKS);
        return sign.matches("[=:].*|") ? syntax : syntax.withUnusualKeys();
    }

    private static Resource create(Values values) {
        FileEdit.IfMissing ifMissing =
                values.get(ENSURE) == Ensure.PRESENT ? FileEdit.IfMissing.CREATE : FileEdit.IfMissing.PASS;
        return new FileEdit(values.get(FileEdit.PATH), values, ifMissing, new Setting(values));
    }

    @Override
    public Text apply(Text text, Editing editing) {
        List<KeyLine> lines = new ArrayList<>(syntax.find(text, key));
        lines.removeIf(line -> belongsToALongerKey(line, text));
        List<KeyLine> live = KeyLine.live(lines);
        if (values.get(ENSURE) == Ensure.ABSENT) {
            return text.remove(KeyLine.indexes(text, live));
        } else if (values.get(ENSURE) == Ensure.COMMENTED) {
            String mark = requireNonNullElse(values.find(COMMENT_PREFIX), "#");
            return text.rewrite(KeyLine.indexes(text, live), line -> Lines.indentOf(line) + mark + line.stripLeading());
        } else if (lines.isEmpty()) {
            editing.missing("setting of " + key + ", live or commented");
            return text.append(List.of(key + separator(text) + values.get(VALUE)));
        }
        String separator = lines.stream().anyMatch(line -> line.separator().isEmpty()) ? separator(text) : "";
        return KeyLine.setAll(text, live.isEmpty() ? lines.subList(0, 1) : live, values.get(VALUE), separator);
    }

    /** "max" is not the key of "max connections = 4", though "SetEnv" is that of "SetEnv A=b". */
    private boolean belongsToALongerKey(KeyLine line, Text text) {
        if (line.separator().isEmpty()
                || !line.separator().isBlank()
                || !line.value().matches("[^=\"']+=.*")) {
            return false;
        }
        return usualSeparator(text)
                .map(usual -> !usual.isBlank())
                .orElseGet(() -> line.value().matches("[^=]+[ \\t]=.*"));
    }

    private String separator(Text text) {
        return values.has(SEPARATOR)
                ? values.get(SEPARATOR)
                : usualSeparator(text).orElse("=");
    }

    /** The most common separator in the first uncommented lines. A line whose separator is ambiguous does not count. */
    public static Optional<String> usualSeparator(Text text) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int index = 0, sampled = 0; index < text.size() && sampled < LINES_SAMPLED; index++) {
            Matcher line = CLEAR_LINE.matcher(text.line(index).stripTrailing());
            if (line.matches()) {
                sampled++;
                String sign = line.group(1);
                // Blanks that only line up a column count as one.
                String separator = sign != null
                        ? sign.replaceAll("[ \\t]+", " ").replaceFirst("^ =$", " = ")
                        : line.group(2).contains("\t") ? "\t" : " ";
                counts.merge(separator, 1, Integer::sum);
            }
        }
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
