package japply.resources.text;

import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import java.util.List;

/**
 * A line that gives a key a value, or a comment that would if it were live.
 *
 * @param key as the line spells it
 * @param separator with its blanks; nothing for a key that stands alone
 * @param trailer the comment after the value, or else the line's trailing blanks
 */
public record KeyLine(
        int index, boolean live, String indent, String key, String separator, String value, String trailer) {
    /** The live line with this value; {@code usualSeparator} is for a key that had none. */
    public String with(String newValue, String usualSeparator) {
        if (live && (newValue.equals(value) || newValue.equals((value + trailer).stripTrailing()))) {
            return indent + key + separator + value + trailer;
        }
        String between = separator.isEmpty() ? usualSeparator : separator;
        // "key =" has only lost the blank after its sign for want of a value.
        boolean lostItsBlank = value.isEmpty() && between.matches("[ \\t]+\\S+") && !newValue.isEmpty();
        return indent + key + between + (lostItsBlank ? " " : "") + newValue + trailer;
    }

    public static List<KeyLine> live(List<KeyLine> lines) {
        return lines.stream().filter(KeyLine::live).toList();
    }

    public static List<KeyLine> commented(List<KeyLine> lines) {
        return lines.stream().filter(line -> !line.live).toList();
    }

    public static List<Integer> indexes(List<KeyLine> lines) {
        return lines.stream().map(KeyLine::index).toList();
    }

    public static Text setAll(Text text, List<KeyLine> lines, String value, String usualSeparator) {
        Revision revision = text.revise();
        lines.forEach(line -> revision.set(line.index, line.with(value, usualSeparator)));
        return revision.done();
    }
}
