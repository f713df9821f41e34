package japply.resources.formats;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines from {@code from} up to {@code to}, which give a key a value, or would if they were not comments. A live
 * assignment's text is its indent, key, separator, value and trailer in a row.
 *
 * @param block the innermost block around it; null at the top level
 * @param indent all that stands before the key, such as blanks and "export ", but for the comment's mark
 * @param value as it is written, with its quotes, and with "\n" between its lines
 * @param trailer all that follows the value: a terminator, a comment, blanks
 */
public record Assignment(
        int from,
        int to,
        boolean live,
        @Nullable Block block,
        String indent,
        String key,
        String separator,
        String value,
        String trailer) {
    private static final Pattern FIRST_WORD = Pattern.compile("[\\s\"']*([^\\s=\"']*)");

    /** The word of a value that says which item of a list it is. */
    public static String firstWord(String value) {
        Matcher word = FIRST_WORD.matcher(value);
        return word.lookingAt() ? word.group(1) : "";
    }

    public Assignment in(@Nullable Block other) {
        return new Assignment(from, to, live, other, indent, key, separator, value, trailer);
    }

    /** The live lines with another value, which is already quoted and escaped. */
    public List<String> with(String written) {
        return with(separator, written);
    }

    public List<String> with(String otherSeparator, String written) {
        return List.of((indent + key + otherSeparator + written + trailer).split("\n", -1));
    }
}
