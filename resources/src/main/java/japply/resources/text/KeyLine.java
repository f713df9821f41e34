package japply.resources.text;

import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import java.util.List;
import java.util.stream.IntStream;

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
        if (live && holds(newValue.strip())) {
            return indent + key + separator + value + trailer;
        }
        String between = separator.isEmpty() ? usualSeparator : separator;
        // "key =" has no space after the sign only because it has no value, so a new value gets one.
        boolean lostItsBlank = value.isEmpty() && between.matches("[ \\t]+\\S+") && !newValue.isEmpty();
        return indent + key + between + (lostItsBlank ? " " : "") + newValue + trailer;
    }

    /**
     * Whether the line already has this value. A value that contains a comment mark was split at that mark, so the
     * trailer is compared too.
     */
    private boolean holds(String wanted) {
        String whole = value + trailer;
        if (wanted.length() < value.length() || !whole.startsWith(wanted)) {
            return false;
        }
        String rest = whole.substring(wanted.length());
        return rest.isBlank()
                || (Character.isWhitespace(rest.charAt(0))
                        && rest.strip().charAt(0) == trailer.strip().charAt(0));
    }

    public static List<KeyLine> live(List<KeyLine> lines) {
        return lines.stream().filter(KeyLine::live).toList();
    }

    public static List<KeyLine> commented(List<KeyLine> lines) {
        return lines.stream().filter(line -> !line.live).toList();
    }

    /** The numbers of the lines, and of those that their values go on in. */
    public static List<Integer> indexes(Text text, List<KeyLine> lines) {
        return lines.stream()
                .flatMap(line -> IntStream.range(line.index, Continuation.end(text, line))
                        .boxed())
                .distinct()
                .toList();
    }

    public static Text setAll(Text text, List<KeyLine> lines, String value, String usualSeparator) {
        Revision revision = text.revise();
        int free = 0;
        for (KeyLine line : lines) {
            if (line.index >= free) {
                free = line.value.equals(value) ? line.index + 1 : Continuation.end(text, line);
                revision.replace(line.index, free, List.of(line.with(value, usualSeparator)));
            }
        }
        return revision.done();
    }
}
