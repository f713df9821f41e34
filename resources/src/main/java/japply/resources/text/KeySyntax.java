package japply.resources.text;

import japply.catalog.regex.Regex;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a kind of file writes keys and values. This is the one reader of such lines.
 *
 * @param separator what stands between a key and its value, blanks included
 * @param commentStart what makes a line a comment, with the blanks after it
 * @param trailerMarks each starts a trailing comment after a blank; a mark that ends in a blank needs one after it too
 * @param usualKeys whether a key starts with its line's first word, so that lines can be looked up by that
 */
public record KeySyntax(
        Regex separator, Regex commentStart, List<String> trailerMarks, boolean anyCase, boolean usualKeys) {
    /** A syntax whose separator is made of blanks, = and :, and whose comments start with one of the marks. */
    public static KeySyntax of(String separator, List<String> marks) {
        String anyMark = marks.stream().map(Pattern::quote).collect(Collectors.joining("|"));
        boolean usual = String.join("", marks).chars().noneMatch(c -> c == '[' || Character.isLetterOrDigit(c));
        return new KeySyntax(
                Regex.of(separator),
                Regex.of("(?:" + anyMark + ")+\\h*"),
                marks.stream().map(mark -> mark + " ").toList(),
                false,
                usual);
    }

    public KeySyntax withTrailers(String... marks) {
        return new KeySyntax(separator, commentStart, List.of(marks), anyCase, usualKeys);
    }

    public KeySyntax inAnyCase() {
        return new KeySyntax(separator, commentStart, trailerMarks, true, usualKeys);
    }

    public KeySyntax withUnusualKeys() {
        return new KeySyntax(separator, commentStart, trailerMarks, anyCase, false);
    }

    /** The lines of a key, live and commented, in order. */
    public List<KeyLine> find(Text text, String key) {
        String word = FirstWord.KEY.of(key);
        List<KeyLine> found = new ArrayList<>();
        for (int index : usualKeys && !word.isEmpty() && !word.equals(FirstWord.BRACKET)
                ? text.where(FirstWord.KEY, word)
                : text.where(line -> anyCase || line.contains(key))) {
            KeyLine line = read(text.line(index), index, key);
            if (line != null) {
                found.add(line);
            }
        }
        return found;
    }

    public @Nullable KeyLine read(String line, int index, String key) {
        String indent = Lines.indentOf(line);
        int start = indent.length();
        boolean live = hasKeyAt(line, start, key);
        if (!live) {
            start = Math.max(commentStart.endOfMatchAt(line, 0), commentStart.endOfMatchAt(line, start));
            if (start < 0 || !hasKeyAt(line, start, key)) {
                return null;
            }
        }
        int keyEnd = start + key.length();
        int valueStart = separator.endOfMatchAt(line, keyEnd);
        if (valueStart <= keyEnd) {
            valueStart = keyEnd;
            if (trailerStart(line, keyEnd) != keyEnd) {
                return null;
            }
        }
        int valueEnd = trailerStart(line, valueStart);
        if (valueEnd == valueStart && valueEnd < line.length()) {
            // With no value, the blanks before a trailing comment are the comment's.
            valueStart =
                    keyEnd + line.substring(keyEnd, valueStart).stripTrailing().length();
            valueEnd = valueStart;
        }
        KeyLine found = new KeyLine(
                index,
                live,
                indent,
                line.substring(start, keyEnd),
                line.substring(keyEnd, valueStart),
                line.substring(valueStart, valueEnd),
                line.substring(valueEnd));
        return live || !Prose.isLikely(found, Character.isWhitespace(line.charAt(start - 1))) ? found : null;
    }

    private boolean hasKeyAt(String line, int start, String key) {
        return line.regionMatches(anyCase, start, key, 0, key.length());
    }

    /** Where the blanks start that come before a trailing comment, or before the end of the line. */
    private int trailerStart(String line, int valueStart) {
        int end = valueStart;
        for (int at = valueStart; at < line.length() && !startsTrailer(line, at); at++) {
            char c = line.charAt(at);
            boolean opensQuote =
                    (c == '"' || c == '\'') && (at == valueStart || !Character.isLetterOrDigit(line.charAt(at - 1)));
            at = opensQuote ? Math.max(at, closingQuote(line, at)) : at;
            end = c == ' ' || c == '\t' ? end : at + 1;
        }
        return end;
    }

    private static int closingQuote(String line, int open) {
        for (int at = open + 1; at < line.length(); at += line.charAt(at) == '\\' ? 2 : 1) {
            if (line.charAt(at) == line.charAt(open)) {
                return at;
            }
        }
        return -1;
    }

    private boolean startsTrailer(String line, int at) {
        for (String mark : trailerMarks) {
            if ((line.startsWith(mark, at) || line.startsWith(mark.replace(' ', '\t'), at))
                    && Character.isWhitespace(line.charAt(at - 1))) {
                return true;
            }
        }
        return false;
    }
}
