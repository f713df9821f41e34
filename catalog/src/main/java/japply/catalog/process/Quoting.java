package japply.catalog.process;

/** Writes text so that a POSIX shell reads it back as that text. */
public final class Quoting {
    private Quoting() {}

    public static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!Character.isLetterOrDigit(c) && "_-./:@%+,=".indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    public static String word(String text) {
        return isPlain(text) && !text.isEmpty() ? text : "'" + insideSingleQuotes(text) + "'";
    }

    public static String insideSingleQuotes(String text) {
        return text.replace("'", "'\\''");
    }

    public static String insideDoubleQuotes(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("$", "\\$")
                .replace("`", "\\`");
    }
}
