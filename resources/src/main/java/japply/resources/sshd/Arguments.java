package japply.resources.sshd;

import japply.resources.formats.Quotes;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.List;

/** How sshd cuts the rest of a line into words. */
final class Arguments {
    /** @param end where the last word ends, before any trailing comment */
    record Split(List<String> words, int end, boolean closesQuotes) {}

    private Arguments() {}

    static List<String> of(String value) {
        return split(value).words;
    }

    static Split split(String value) {
        List<String> words = new ArrayList<>();
        char quote = 0;
        int end = 0;
        int at = Lines.skipBlanks(value, 0);
        while (at < value.length() && value.charAt(at) != '#') {
            StringBuilder word = new StringBuilder();
            for (; at < value.length() && (quote != 0 || " \t".indexOf(value.charAt(at)) < 0); at++) {
                char c = value.charAt(at);
                String escapable = quote == 0 ? "'\"\\ " : "'\"\\";
                if (c == '\\' && at + 1 < value.length() && escapable.indexOf(value.charAt(at + 1)) >= 0) {
                    word.append(value.charAt(++at));
                } else if (quote == 0 && (c == '"' || c == '\'')) {
                    quote = c;
                } else if (quote != 0 && c == quote) {
                    quote = 0;
                } else {
                    word.append(c);
                }
            }
            words.add(word.toString());
            end = at;
            at = Lines.skipBlanks(value, at);
        }
        return new Split(words, end, quote == 0);
    }

    /** The text as it is if sshd reads it as one word, and otherwise in quotes. */
    static String asOneWord(String text) {
        Split split = split(text);
        return split.words.size() == 1 && split.closesQuotes && split.end == text.length() ? text : Quotes.around(text);
    }

    /** Writes a word so that sshd reads back exactly that word. */
    static String written(String word) {
        return of(word).equals(List.of(word)) ? word : Quotes.around(word);
    }
}
