package japply.resources.text;

import japply.catalog.text.LineKey;
import java.util.Locale;

/**
 * Looks lines up by their first word in lower case, or by the bracket of a header. Keys and headers share it because
 * each index of a large file takes half the file's size in memory.
 */
final class FirstWord implements LineKey {
    static final FirstWord KEY = new FirstWord();
    static final String BRACKET = "[";

    private FirstWord() {}

    @Override
    public String of(String line) {
        if (opensBracket(line)) {
            return BRACKET;
        }
        int start = 0;
        while (start < line.length() && !Character.isLetterOrDigit(line.charAt(start))) {
            start++;
        }
        int end = start;
        while (end < line.length() && !endsWord(line.charAt(end))) {
            end++;
        }
        return line.substring(start, end).toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean isKeyOf(String key, String line) {
        return key.equals(BRACKET) ? opensBracket(line) : of(line).equals(key);
    }

    private static boolean opensBracket(String line) {
        return line.startsWith(BRACKET, Lines.skipBlanks(line, 0));
    }

    private static boolean endsWord(char c) {
        return c == ' ' || c == '\t' || c == '=' || c == ':';
    }
}
