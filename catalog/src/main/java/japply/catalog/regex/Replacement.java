package japply.catalog.regex;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a match is replaced with: {@code \1}, {@code \g<1>} and {@code \g<name>} are groups, {@code $} is text. */
public final class Replacement {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:g<([^>]*)>|(\\d\\d?)|([nt\\\\]))");

    /** Plain text before, between and after the groups. */
    private final List<String> texts = new ArrayList<>();

    private final List<Integer> groups = new ArrayList<>();

    public Replacement(String template, Regex regex) {
        StringBuilder text = new StringBuilder();
        Matcher escape = ESCAPE.matcher(template);
        int next = 0;
        for (; escape.find(); next = escape.end()) {
            text.append(template, next, escape.start());
            if (escape.group(3) != null) {
                text.append(escape.group().translateEscapes());
            } else {
                groups.add(regex.groupNumber(requireNonNullElse(escape.group(1), escape.group(2))));
                texts.add(text.toString());
                text.setLength(0);
            }
        }
        texts.add(text.append(template, next, template.length()).toString());
    }

    /** The replacement for the match that the search stands on. */
    public String expand(Search match) {
        StringBuilder result = new StringBuilder(texts.get(0));
        for (int i = 0; i < groups.size(); i++) {
            result.append(match.group(groups.get(i))).append(texts.get(i + 1));
        }
        return result.toString();
    }

    /** Whether a text has all of this replacement's plain parts, as it would after the replacement was made. */
    public boolean mayHaveBeenMadeIn(String text) {
        return texts.stream().allMatch(text::contains);
    }
}
