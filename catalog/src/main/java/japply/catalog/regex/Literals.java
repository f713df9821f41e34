package japply.catalog.regex;

import java.util.List;

/** What is plain to see in a pattern's source, by which most lines can be ruled out unread. In doubt it says nothing. */
final class Literals {
    private static final String ESCAPED_AS_ITSELF = ".-/[]$*";

    /** The escapes that neither match a line break nor look at the ends of the whole text. */
    private static final String ESCAPES_WITHIN_A_LINE = ESCAPED_AS_ITSELF + "()+?{}|^\\=#: wdhbS";

    private Literals() {}

    /** The text that every matching line starts with. */
    static String prefix(String source) {
        return source.startsWith("^") && source.indexOf('|') < 0 ? runAt(source, 1) : "";
    }

    /** A text that every match has in it: the first plain run, after any anchor, boundary or blanks. */
    static String required(String source) {
        int at = source.startsWith("^") ? 1 : 0;
        for (String skipped : List.of("\\b", "\\s*", "\\h*", "#?", "\\s*")) {
            at += source.startsWith(skipped, at) ? skipped.length() : 0;
        }
        return source.indexOf('|') < 0 ? runAt(source, at) : "";
    }

    private static String runAt(String source, int start) {
        StringBuilder run = new StringBuilder();
        for (int at = start; at < source.length(); at++) {
            char c = source.charAt(at);
            if (c == '\\' && at + 1 < source.length() && ESCAPED_AS_ITSELF.indexOf(source.charAt(at + 1)) >= 0) {
                run.append(source.charAt(++at));
            } else if (c >= ' ' && c < 0x80 && "\\^$.?*+()[]{}".indexOf(c) < 0) {
                run.append(c);
            } else {
                boolean lastMayBeOptional = "?*{(\\".indexOf(c) >= 0 && !run.isEmpty();
                return run.substring(0, run.length() - (lastMayBeOptional ? 1 : 0));
            }
        }
        return run.toString();
    }

    /** Whether a match can neither take in a line break nor depend on another line. */
    static boolean staysWithinALine(String source) {
        for (int at = 0; at < source.length(); at++) {
            char c = source.charAt(at);
            if (c < ' '
                    || source.startsWith("[^", at)
                    || source.startsWith("[:", at)
                    || (source.startsWith("(?", at) && !source.startsWith("(?:", at))) {
                return false;
            } else if (c == '\\' && (++at == source.length() || ESCAPES_WITHIN_A_LINE.indexOf(source.charAt(at)) < 0)) {
                return false;
            }
        }
        return true;
    }
}
