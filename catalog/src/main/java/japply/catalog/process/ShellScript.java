package japply.catalog.process;

import japply.catalog.BadValue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** Builds shell code from pieces of code and values, quoting each value for the place where it stands. */
public final class ShellScript {
    private final StringBuilder script = new StringBuilder();

    /**
     * The constructs that are still open at the end of the script, each as one character: a quote, a backtick, ( for a
     * subshell, { or A for an expansion, and # for a comment.
     */
    private final Deque<Character> open = new ArrayDeque<>();

    /** After a here-document or a case inside $( ), only a full parser could tell where a value stands. */
    private boolean lost;

    private boolean hereDocumentFollows;
    private boolean endsInBareNumber;
    private int scanned;

    public void code(String code) {
        if (endsInBareNumber && (code.startsWith(">") || code.startsWith("<"))) {
            // Empty quotes keep the shell from reading a number before < or > as a file descriptor.
            script.append("''");
        }
        endsInBareNumber &= code.isEmpty();
        script.append(code);
    }

    /** Adds values: several words where they stand bare, and with blanks between them inside quotes. */
    public void values(List<String> values) {
        boolean afterEscape = scan();
        String joined = String.join(" ", values);
        char place = open.isEmpty() ? '(' : open.peek();
        boolean afterDollar = place != '\'' && endsInLiveDollar();
        boolean afterHereMark = place == '(' && script.toString().matches("(?s).*<<-?\\s*");
        boolean nested = open.contains('`') || open.contains('{') || open.contains('A');
        if (lost || afterEscape || afterDollar || afterHereMark || nested || place == '#' || place == '$') {
            if (!values.stream().allMatch(Quoting::isPlain)) {
                throw new BadValue(
                        "an interpolated value needs quoting, but stands where japply cannot tell how",
                        "pass it in environment: or stdin:, or wrap it in raw(...) if it is meant as shell code");
            }
            script.append(joined);
        } else if (place == '\'') {
            script.append(Quoting.insideSingleQuotes(joined));
        } else if (place == '"') {
            script.append(endsInVariable() ? "\"\"" : "").append(Quoting.insideDoubleQuotes(joined));
        } else {
            script.append(values.stream().map(this::bare).collect(Collectors.joining(" ")));
            endsInBareNumber = joined.matches("(?s)(.* )?\\d+");
        }
        scanned = script.length();
    }

    /** Even a plain value is quoted where it would lengthen a name or become an assignment. */
    private String bare(String value) {
        boolean startsCommand = script.toString().matches("(?s)(.*[;&|(\\n])?\\s*");
        boolean risky = endsInVariable() || (startsCommand && value.contains("="));
        return risky ? "'" + Quoting.insideSingleQuotes(value) + "'" : Quoting.word(value);
    }

    private boolean endsInLiveDollar() {
        return script.toString().matches("(?s)(.*[^\\\\])?(\\\\\\\\)*\\$");
    }

    private boolean endsInVariable() {
        return script.toString().matches("(?s).*\\$[A-Za-z_]\\w*");
    }

    /** Reads the code added since the last value; true if it ends in a backslash that would escape the next. */
    private boolean scan() {
        while (scanned < script.length()) {
            char place = open.isEmpty() ? '(' : open.peek();
            char c = script.charAt(scanned);
            if (place == '\'' || place == '#') {
                closeIf(c == (place == '#' ? '\n' : '\''));
                lost |= c == '\n' && place == '#' && hereDocumentFollows;
                scanned++;
            } else if (c == '\\') {
                scanned += 2;
            } else if (place == '$') {
                closeIf(c == '\'');
                scanned++;
            } else if (!opensExpansion(place)) {
                punctuation(c, place);
                scanned++;
            }
        }
        return scanned > script.length();
    }

    private boolean opensExpansion(char place) {
        return opens("$((", 'A', 'A') || opens("$(", '(') || opens("${", '{') || (place != '"' && opens("$'", '$'));
    }

    private boolean opens(String mark, char... places) {
        if (!isAt(mark)) {
            return false;
        }
        for (char place : places) {
            open.push(place);
        }
        scanned += mark.length();
        return true;
    }

    private boolean isAt(String mark) {
        return script.indexOf(mark, scanned) == scanned;
    }

    private void punctuation(char c, char place) {
        boolean startsWord = scanned == 0 || " \t\n;&|(".indexOf(script.charAt(scanned - 1)) >= 0;
        if (c == place && (c == '"' || c == '`')) {
            open.pop();
        } else if (c == '`' || c == '"' || (c == '\'' && place != '"')) {
            open.push(c);
        } else if (place == '{') {
            closeIf(c == '}');
        } else if (place != '"') {
            if (c == '(' || (c == '#' && startsWord && place == '(')) {
                open.push(place == 'A' ? 'A' : c);
            }
            closeIf(c == ')' && !open.isEmpty() && place != '`');
            hereDocumentFollows |= place != 'A' && isAt("<<");
            lost |= (c == '\n' && hereDocumentFollows) || (startsWord && !open.isEmpty() && isAt("case "));
        }
    }

    private void closeIf(boolean closes) {
        if (closes) {
            open.pop();
        }
    }

    @Override
    public String toString() {
        return script.toString();
    }
}
