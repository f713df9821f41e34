package japply.resources.formats;

/** Quoted strings in which a backslash escapes the next character. */
public final class Quotes {
    private Quotes() {}

    /** Whether the text is one string in single or double quotes. */
    public static boolean enclose(String text) {
        return (text.startsWith("\"") || text.startsWith("'")) && end(text, 0) == text.length();
    }

    /** The place after the quote that closes the one at {@code open}, or -1. */
    public static int end(String text, int open) {
        for (int at = open + 1; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == text.charAt(open)) {
                return at + 1;
            }
        }
        return -1;
    }

    /** The text in double quotes, with its own double quotes and backslashes escaped. */
    public static String around(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Whether the line ends in a backslash that is not itself escaped. */
    public static boolean endsInEscape(String line) {
        int start = line.length();
        while (start > 0 && line.charAt(start - 1) == '\\') {
            start--;
        }
        return (line.length() - start) % 2 == 1;
    }
}
