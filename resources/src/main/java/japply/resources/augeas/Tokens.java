package japply.resources.augeas;

import japply.catalog.BadValue;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one of Puppet's Augeas commands a word at a time. */
final class Tokens {
    private final String text;
    private int at;

    Tokens(String text) {
        this.text = text.strip();
    }

    boolean hasMore() {
        at = Lines.skipBlanks(text, at);
        return at < text.length();
    }

    private void need(String what) {
        if (!hasMore()) {
            throw new BadValue("`" + text + "` lacks " + what);
        }
    }

    /** A path as it is written, in which blanks may stand inside brackets or after a backslash. */
    String path() {
        // Augeas would read the 1 of "1/alias" as a number.
        return pathAsWritten().replaceFirst("^\\d", "./$0");
    }

    private String pathAsWritten() {
        need("a path");
        if ("'\"".indexOf(text.charAt(at)) >= 0) {
            return value();
        }
        int start = at;
        int depth = 0;
        for (char quote = 0; at < text.length() && (depth > 0 || !Character.isWhitespace(text.charAt(at))); at++) {
            char c = text.charAt(at);
            if (c == '\\' && at + 1 < text.length()) {
                at++;
            } else if (depth > 0 && (c == quote || (quote == 0 && (c == '"' || c == '\'')))) {
                quote = quote == 0 ? c : 0;
            } else if (quote == 0) {
                depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            }
        }
        if (depth != 0) {
            throw new BadValue("the brackets in `" + text + "` do not pair up");
        }
        return text.substring(start, at);
    }

    /** A word, or quoted text in which a backslash escapes the quote. */
    String value() {
        need("a value");
        char quote = text.charAt(at);
        Matcher word = Pattern.compile(
                        quote == '"' || quote == '\'' ? quote + "((?:\\\\.|[^\\\\" + quote + "])*+)" + quote : "(\\S+)")
                .matcher(text)
                .region(at, text.length());
        if (!word.lookingAt()) {
            throw new BadValue("a quote in `" + text + "` is not closed");
        }
        at = word.end();
        return word.group().equals(word.group(1))
                ? word.group()
                : word.group(1).replace("\\" + quote, String.valueOf(quote));
    }

    /** A list of quoted texts in square brackets, which is all that is left. */
    List<String> list() {
        List<String> items = new ArrayList<>();
        expect('[');
        while (!takes(']')) {
            items.add(item());
            if (!takes(',')) {
                expect(']');
                break;
            }
        }
        if (hasMore()) {
            throw notAList("nothing may follow the ]");
        }
        return items;
    }

    private boolean takes(char mark) {
        boolean there = hasMore() && text.charAt(at) == mark;
        at += there ? 1 : 0;
        return there;
    }

    private void expect(char mark) {
        if (!takes(mark)) {
            throw notAList("a " + mark + " is missing");
        }
    }

    /** As in Puppet, a backslash escapes itself and the quote, and in double quotes also names a control character. */
    private String item() {
        char quote = takes('"') ? '"' : takes('\'') ? '\'' : 0;
        if (quote == 0) {
            throw notAList("an item is not in quotes");
        }
        String escapes = quote == '"' ? "\\\"abtnvfr" : "\\'";
        String meanings = quote == '"' ? "\\\"\u0007\b\t\n\u000b\f\r" : "\\'";
        StringBuilder item = new StringBuilder();
        while (at < text.length() && text.charAt(at) != quote) {
            int escape = text.charAt(at) == '\\' && at + 1 < text.length() ? escapes.indexOf(text.charAt(at + 1)) : -1;
            item.append(escape < 0 ? text.charAt(at) : meanings.charAt(escape));
            at += escape < 0 ? 1 : 2;
        }
        expect(quote);
        return item.toString();
    }

    private BadValue notAList(String why) {
        return new BadValue("`" + text + "` does not end in a list: " + why, "write it as ['one', 'two']");
    }

    String rest() {
        need("a value");
        String rest = text.substring(at);
        at = text.length();
        return rest;
    }

    /** Text as {@code augtool} reads it back. */
    static String quoted(String value) {
        return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
