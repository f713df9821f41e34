package japply.catalog.regex;

import japply.catalog.BadValue;
import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A user's pattern: read in the peers' spellings, and stopped when it runs away. */
public final class Regex {
    private static final int DEFAULT_FLAGS = Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS | Pattern.MULTILINE;
    private static final Map<Integer, LineKey> PREFIX_KEYS = new ConcurrentHashMap<>();

    private final String source;
    private final Pattern whole;
    private final Map<String, Integer> groupNumbers;
    private final String prefix;
    private final TimeLimit limit;
    private final String spelt;
    private final int flags;
    private @Nullable Pattern acrossLines;

    private Regex(String source, int ownFlags) {
        if (source.isEmpty()) {
            throw new BadValue("the pattern is empty, so it would match every line");
        }
        this.source = source;
        this.flags = DEFAULT_FLAGS | ownFlags;
        this.limit = new TimeLimit(source);
        this.prefix = ownFlags == 0 ? literalPrefix(source) : "";
        try {
            Respelling respelt = new Respelling(source, (ownFlags & Pattern.COMMENTS) != 0);
            this.spelt = (ownFlags & Pattern.LITERAL) != 0 ? source : respelt.forJava();
            this.groupNumbers = respelt.groupNumbers();
            // In multi-line mode Java's ^ does not match an empty line on its own.
            this.whole = Pattern.compile(
                    spelt.substring(spelt.startsWith("(?m)") ? "(?m)".length() : 0), flags & ~Pattern.MULTILINE);
        } catch (PatternSyntaxException e) {
            throw new BadValue(this + " is not a valid pattern: " + e.getDescription());
        } catch (BadValue e) {
            throw e.prefixed(this + " is not a valid pattern: ");
        }
    }

    public static Regex of(String source) {
        return new Regex(source, 0);
    }

    public static Regex of(Pattern pattern) {
        return new Regex(pattern.pattern(), pattern.flags());
    }

    /** The text that every matching line starts with, as far as that is plain to see. */
    private static String literalPrefix(String source) {
        if (!source.startsWith("^") || source.indexOf('|') >= 0) {
            return "";
        }
        StringBuilder prefix = new StringBuilder();
        for (int at = 1; at < source.length(); at++) {
            char c = source.charAt(at);
            if (c == '\\' && at + 1 < source.length() && ".-/[]$*".indexOf(source.charAt(at + 1)) >= 0) {
                prefix.append(source.charAt(++at));
            } else if (c < 0x80 && "\\^$.?*+()[]{}".indexOf(c) < 0) {
                prefix.append(c);
            } else {
                boolean lastMayBeOptional = "?*{(\\".indexOf(c) >= 0 && !prefix.isEmpty();
                return prefix.substring(0, prefix.length() - (lastMayBeOptional ? 1 : 0));
            }
        }
        return prefix.toString();
    }

    /** The lines in which the pattern is found. */
    public List<Integer> linesIn(Text text) {
        if (prefix.isEmpty()) {
            return text.where(this::isFoundIn);
        }
        LineKey start = PREFIX_KEYS.computeIfAbsent(prefix.length(), LineKey.Start::new);
        List<Integer> found = new ArrayList<>();
        for (int index : text.where(start, prefix)) {
            if (isFoundIn(text.line(index))) {
                found.add(index);
            }
        }
        return found;
    }

    public boolean isFoundIn(String line) {
        return search(line).find();
    }

    public boolean matchesAllOf(String line) {
        return search(line).matchesAll();
    }

    /** Looks for matches in one line. */
    public Search search(String line) {
        return new Search(whole, line, limit);
    }

    /** Looks for matches in several lines, where {@code ^} and {@code $} mean the ends of each. */
    public Search searchLines(String lines, boolean dotTakesNewlines) {
        if (dotTakesNewlines) {
            return new Search(Pattern.compile(spelt, flags | Pattern.DOTALL), lines, limit);
        }
        if (acrossLines == null) {
            acrossLines = Pattern.compile(spelt, flags);
        }
        return new Search(acrossLines, lines, limit);
    }

    int groupNumber(String nameOrNumber) {
        Integer named = groupNumbers.get(nameOrNumber);
        int number = named != null ? named : nameOrNumber.matches("\\d{1,3}") ? Integer.parseInt(nameOrNumber) : -1;
        if (number < 0 || number > whole.matcher("").groupCount()) {
            throw new BadValue("the pattern " + this + " has no group " + nameOrNumber);
        }
        return number;
    }

    public boolean isSameAs(Regex other) {
        return source.equals(other.source) && flags == other.flags;
    }

    public String source() {
        return source;
    }

    @Override
    public String toString() {
        return "/" + source + "/";
    }

    /** Where a match that starts at this very place in a line ends; -1 if there is none. */
    public int endOfMatchAt(String line, int start) {
        Search search = search(line).from(start);
        return search.matchesHere() ? search.end() : -1;
    }

    /** A sample text that the pattern is likely to match: its literal characters, or a space if it has none. */
    public String plainExample() {
        String plain = source.replaceAll("\\\\[sh][*+]?|[*+^$]", "")
                .replace("\\t", "\t")
                .replace("\\", "");
        return !plain.isEmpty() && isFoundIn(plain) ? plain : " ";
    }
}
