package japply.catalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The secret texts of one run, and the one place that takes them out of anything shown or logged. */
public final class Secrets {
    public static final String MASK = "[secret]";

    /** A line of a longer secret that is shorter than this, such as a lone brace, gives nothing away. */
    private static final int SHORTEST_TELLING_LINE = 4;

    /** A token or name before the host of a web address, or a password in any address, even one that lacks its escapes. */
    private static final LazyPattern LOGIN = new LazyPattern("(?<=://)(?:"
            + "[^\\s/:\\[]{0,200}:(?!\\d+\\b|\\s)[^@\\n'\"]{0,2000}(?:@[^\\s/]{0,2000})?"
            + "|(?<=(?i:https?)://)[^\\s/?#]{1,2000})(?=@)");

    private final Set<String> texts = ConcurrentHashMap.newKeySet();
    private final Set<String> spellings = ConcurrentHashMap.newKeySet();

    public void add(String text) {
        if (text.isBlank() || !texts.add(text)) {
            return;
        }
        addSpellings(text.strip());
        for (String line : text.split("\n", -1)) {
            if (line.strip().length() >= SHORTEST_TELLING_LINE) {
                addSpellings(line.strip());
            }
        }
    }

    /** Adds the escaped forms in which a secret appears in a quoted command or in a manifest's source. */
    private void addSpellings(String text) {
        String escaped = text.replace("\\", "\\\\");
        String inDoubleQuotes = escaped.replace("\"", "\\\"").replace("$", "\\$");
        Collections.addAll(
                spellings,
                text,
                text.replace("'", "'\\''"),
                escaped.replace("'", "\\'"),
                inDoubleQuotes,
                inDoubleQuotes.replace("`", "\\`"));
    }

    public boolean isEmpty() {
        return texts.isEmpty();
    }

    /** The secrets that stand in a text. */
    public List<String> within(String text) {
        List<String> found = new ArrayList<>(0);
        for (String secret : texts) {
            if (text.contains(secret)) {
                found.add(secret);
            }
        }
        return found;
    }

    /** The text without secrets, and without the logins of its addresses. */
    public String redact(String text) {
        String shown = redactContent(text);
        return shown.contains("://") && shown.contains("@")
                ? LOGIN.matcher(shown).replaceAll(MASK)
                : shown;
    }

    /** A file's content is shown as it is, but for what the manifest calls a secret. */
    public String redactContent(String text) {
        if (spellings.isEmpty()) {
            return text;
        }
        // All secrets are located before any is replaced. Otherwise replacing one could leave part of an overlapping
        // one visible.
        BitSet hidden = new BitSet();
        for (String secret : spellings) {
            for (int at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + 1)) {
                hidden.set(at, at + secret.length());
            }
        }
        StringBuilder shown = new StringBuilder();
        int from = 0;
        for (int start = hidden.nextSetBit(0); start >= 0; start = hidden.nextSetBit(from)) {
            shown.append(text, from, start).append(MASK);
            from = hidden.nextClearBit(start);
        }
        return shown.append(text, from, text.length()).toString();
    }
}
