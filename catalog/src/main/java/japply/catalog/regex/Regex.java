package japply.catalog.regex;

import japply.catalog.BadValue;
import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A user's pattern: read in the peers' spellings, and stopped when it runs away. */
public final class Regex {
    private static final int DEFAULT_FLAGS = Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS | Pattern.MULTILINE;
    private static final Map<Integer, LineKey> PREFIX_KEYS = new ConcurrentHashMap<>();

    /** Manifests tend to make the same edit in many files, and compiling its pattern is most of loading it. */
    private static final Map<String, Regex> RECENT = new ConcurrentHashMap<>();

    private static final int MOST_RECENT = 500;

    private final String source;
    private final Pattern whole;
    private final Map<String, Integer> groupNumbers;
    private final String prefix;
    private final boolean hasOwnFlags;
    private @Nullable String required;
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
        this.hasOwnFlags = ownFlags != 0;
        this.prefix = hasOwnFlags ? "" : Literals.prefix(source);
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

    /** The same pattern, with a time limit of its own. */
    private Regex(Regex compiled) {
        this.source = compiled.source;
        this.flags = compiled.flags;
        this.limit = new TimeLimit(source);
        this.hasOwnFlags = compiled.hasOwnFlags;
        this.prefix = compiled.prefix;
        this.spelt = compiled.spelt;
        this.groupNumbers = compiled.groupNumbers;
        this.whole = compiled.whole;
    }

    public static Regex of(String source) {
        Regex compiled = RECENT.get(source);
        if (compiled == null) {
            compiled = new Regex(source, 0);
            if (RECENT.size() >= MOST_RECENT) {
                RECENT.clear();
            }
            RECENT.put(source, compiled);
        }
        return new Regex(compiled);
    }

    public static Regex of(Pattern pattern) {
        return new Regex(pattern.pattern(), pattern.flags());
    }

    /** The lines in which the pattern is found. */
    public List<Integer> linesIn(Text text) {
        if (prefix.isEmpty() && required().isEmpty()) {
            return text.where(this::isFoundIn);
        }
        List<Integer> found = new ArrayList<>();
        for (int index : candidatesIn(text)) {
            if (isFoundIn(text.line(index))) {
                found.add(index);
            }
        }
        return found;
    }

    private String required() {
        if (required == null) {
            required = hasOwnFlags ? "" : Literals.required(source);
        }
        return required;
    }

    private List<Integer> candidatesIn(Text text) {
        return prefix.isEmpty()
                ? text.whereText(required())
                : text.where(PREFIX_KEYS.computeIfAbsent(prefix.length(), LineKey.Start::new), prefix);
    }

    /**
     * What replacing every match in the joined text makes of each line that has one, found without joining it. There is
     * no answer if a match may span lines, or if the pattern gives no plain text to look lines up by.
     */
    public Optional<Map<Integer, String>> replaceByLine(Text text, Replacement replacement) {
        if (required().isEmpty()) {
            return Optional.empty();
        }
        boolean withinALine = Literals.staysWithinALine(source);
        Map<Integer, String> replaced = new LinkedHashMap<>();
        for (int index : candidatesIn(text)) {
            String line = text.line(index);
            if (withinALine) {
                if (isFoundIn(line)) {
                    replaced.put(index, search(line).replaceAll(replacement));
                }
                continue;
            } else if (prefix.isEmpty() || source.contains("(?<")) {
                return Optional.empty();
            }
            // The match starts where the line does, and the next lines show whether it stays there.
            Search search = searchLines(String.join("\n", text.lines(index, Math.min(text.size(), index + 3))), false);
            boolean matches = search.matchesHere();
            if (search.reachedTheEnd() || (matches && search.end() > line.length())) {
                return Optional.empty();
            } else if (matches) {
                replaced.put(index, replacement.expand(search) + line.substring(search.end()));
            }
        }
        return Optional.of(replaced);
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
