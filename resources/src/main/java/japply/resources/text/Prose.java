package japply.resources.text;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a comment that talks about a key from one that is the key's setting, switched off. In doubt it is prose. */
public final class Prose {
    private static final Set<String> SENTENCE_WORDS = Set.of(
            "a",
            "an",
            "and",
            "are",
            "be",
            "by",
            "can",
            "controls",
            "defines",
            "disables",
            "enables",
            "for",
            "if",
            "is",
            "it",
            "may",
            "means",
            "must",
            "of",
            "or",
            "sets",
            "should",
            "specifies",
            "that",
            "the",
            "this",
            "to",
            "turns",
            "when",
            "will",
            "with");
    private static final Pattern PLAIN_WORD = Pattern.compile("\\(?\\p{L}?\\p{Ll}+[.,:;!?)]*");
    private static final Pattern SWITCH =
            Pattern.compile("(?i)yes|no|on|off|true|false|none|all|any|auto|default|enabled?|disabled?");

    private Prose() {}

    /** Whether the comment is prose. {@code afterBlank} says that a blank stands between its mark and the key. */
    public static boolean isLikely(KeyLine comment, boolean afterBlank) {
        List<String> words = List.of(comment.value()
                .replaceAll("\"[^\"]*\"|'[^']*'", "\"\"")
                .replaceFirst("\\s[#;].*", "")
                .split("\\s+", -1));
        boolean sign = comment.separator().contains("=");
        if (comment.separator().isEmpty()) {
            return afterBlank;
        } else if (words.size() > (sign ? 2 : 1) && words.stream().anyMatch(SENTENCE_WORDS::contains)) {
            return true;
        } else if (sign || !afterBlank) {
            return false;
        }
        // "# Port 22" and "# Banner none" are settings; "# Port forwarding" is a heading.
        return words.stream()
                .anyMatch(word -> PLAIN_WORD.matcher(word).matches()
                        && !(words.size() == 1 && SWITCH.matcher(word).matches()));
    }
}
