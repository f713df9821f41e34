package japply.resources.text;

import japply.catalog.text.Text;
import java.util.regex.Pattern;

/** Where a value ends that goes on below its key's line. Each method returns the number of the line after it. */
public final class Continuation {
    private static final Pattern OPTION = Pattern.compile("\\s*[\\w.][\\w .-]*=(?!=).*");
    private static final Pattern FLAG = Pattern.compile(" {1,3}[a-z]+([-_][a-z]+)+");

    private Continuation() {}

    /** After a backslash, or inside quotes that a later line closes. */
    public static int end(Text text, KeyLine line) {
        String value = line.value();
        String quote = value.startsWith("\"") || value.startsWith("'") ? value.substring(0, 1) : "";
        if (line.live() && !quote.isEmpty() && isOdd(value, quote)) {
            for (int index = line.index() + 1; index < text.size(); index++) {
                if (isOdd(text.line(index), quote)) {
                    return afterBackslashes(text, index);
                }
            }
        }
        return line.live() ? afterBackslashes(text, line.index()) : line.index() + 1;
    }

    private static boolean isOdd(String line, String quote) {
        return line.replaceAll("\\\\.", "")
                                .chars()
                                .filter(c -> c == quote.charAt(0))
                                .count()
                        % 2
                == 1;
    }

    private static int afterBackslashes(Text text, int first) {
        int last = first;
        while (text.line(last).endsWith("\\")) {
            // systemd passes over comments in the middle of a value.
            int next = last + 1;
            while (next < text.size() && Sections.isComment(text.line(next))) {
                next++;
            }
            // A Windows folder may end in a backslash too, but has no blank before it.
            boolean deliberate = text.line(last).matches("(?s).*[\\s,;:=]\\\\")
                    && !text.line(last).matches("(?s).*\\b[A-Za-z]:\\\\");
            if (next == text.size()
                    || !Sections.isLive(text.line(next))
                    || text.line(next).startsWith("[")
                    || (!deliberate && OPTION.matcher(text.line(next)).matches())) {
                break;
            }
            last = next;
        }
        return last + 1;
    }

    /** In an INI file: after a backslash or, as Python reads it, in lines that are indented more deeply. */
    public static int endInIni(Text text, int index) {
        String first = text.line(index);
        if (!Sections.isLive(first) || !(first.contains("=") || first.contains(":"))) {
            return index + 1;
        }
        int end = afterBackslashes(text, index);
        boolean isList = first.matches("[^\\s\\[].*[=:]\\s*");
        for (int next = end; next < text.size(); next++) {
            String line = text.line(next);
            if (Sections.isLive(line)
                    && (isList ? !Lines.indentOf(line).isEmpty() : continues(first, line))
                    && !line.strip().matches("\\[[^,]*]")) {
                end = next + 1;
            } else if (Sections.isLive(line) || !(isList || end > index + 1)) {
                break;
            }
        }
        return end;
    }

    /**
     * Whether a line continues the value. An indented line that looks like an option does not, because many files are
     * unevenly indented.
     */
    private static boolean continues(String first, String line) {
        int indent = Lines.indentOf(line).length();
        boolean underTheValue = first.contains("= ") && indent > first.indexOf('=') && !line.contains(" =");
        return indent > Lines.indentOf(first).length()
                && !FLAG.matcher(line).matches()
                && (underTheValue || !line.contains("="));
    }

    /** Whether a line of an INI section is part of the value of an option above it. */
    public static boolean isInValue(Text text, int index) {
        if (Lines.indentOf(text.line(index)).isEmpty()
                && (index == 0 || !text.line(index - 1).endsWith("\\"))) {
            return false;
        }
        for (int owner = index - 1; owner >= 0; owner--) {
            String line = text.line(owner);
            if (line.startsWith("[") || line.strip().matches("\\[[^,]*]")) {
                return false;
            } else if (endInIni(text, owner) > index) {
                return true;
            } else if (Sections.isLive(line)
                    && Lines.indentOf(line).isEmpty()
                    && (owner == 0 || !text.line(owner - 1).endsWith("\\"))) {
                return false;
            }
        }
        return false;
    }
}
