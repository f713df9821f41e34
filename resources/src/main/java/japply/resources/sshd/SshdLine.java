package japply.resources.sshd;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.text.Lines;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A live line of an sshd configuration.
 *
 * @param lead all that stands before the value
 * @param trailer the comment or the blanks after the value
 */
record SshdLine(int index, String key, String lead, String value, String trailer) {
    private static final Pattern LEAD = Pattern.compile("[ \\t]*+(\"?)(\\w++)\\1(?:[ \\t]*+=[ \\t]*+|[ \\t]++|$)");
    private static final LineKey KEYWORD = line -> {
        Matcher lead = LEAD.matcher(line);
        return lead.lookingAt() ? lead.group(2).toLowerCase(Locale.ROOT) : "";
    };

    /** The lines of these keywords, under any of their names, in order. */
    static List<SshdLine> find(Text text, Keyword... keywords) {
        return Stream.of(keywords)
                .flatMap(keyword -> keyword.spellings().stream())
                .distinct()
                .flatMap(name -> text.where(KEYWORD, name).stream())
                .sorted()
                .map(index -> read(index, text.line(index)))
                .toList();
    }

    private static SshdLine read(int index, String line) {
        MatchResult lead = LEAD.matcher(line).results().findFirst().orElseThrow();
        String rest = line.substring(lead.end());
        int end = Keyword.of(lead.group(2)).isRaw()
                ? rest.stripTrailing().length()
                : Arguments.split(rest).end();
        return new SshdLine(index, lead.group(2), lead.group(), rest.substring(0, end), rest.substring(end));
    }

    String indent() {
        return Lines.indentOf(lead);
    }

    String with(String newValue) {
        return lead
                + (lead.matches(".*[\\w\"]") ? " " : "")
                + newValue
                + (trailer.startsWith("#") ? " " : "")
                + trailer;
    }
}
