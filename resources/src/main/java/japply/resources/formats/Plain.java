package japply.resources.formats;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.text.Continuation;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Any file of {@code key=value} or {@code key value} lines. It looks up only the lines of the key in question. */
public final class Plain implements LineFormat {
    private static final String ANY_SEPARATOR = "\\h*=\\h*|:\\h+|:(?=[^=\\s]*$)|\\h+";
    private static final List<String> USUAL_MARKS = List.of("#", ";");
    private static final KeySyntax USUAL = KeySyntax.of(ANY_SEPARATOR, USUAL_MARKS);
    private static final Pattern CLEAR_LINE =
            Pattern.compile("[ \\t]*[\\w$][^\\s=:]*(?:([ \\t]*=[ \\t]*|:[ \\t]+).*|([ \\t]+)[^=\\s][^=]*)");
    private static final int LINES_SAMPLED = 200;

    @Override
    public Outline read(Text text, Request request) {
        List<Assignment> found = new ArrayList<>();
        int free = 0;
        for (KeyLine line : syntax(request).find(text, request.key())) {
            if (line.index() >= free && !belongsToALongerKey(line, text)) {
                free = Continuation.end(text, line);
                String value = line.value();
                if (free > line.index() + 1) {
                    value += line.trailer() + "\n" + String.join("\n", text.lines(line.index() + 1, free));
                }
                found.add(new Assignment(
                        line.index(),
                        free,
                        line.live(),
                        null,
                        line.indent(),
                        line.key(),
                        line.separator(),
                        value,
                        line.trailer()));
            }
        }
        return new Outline(found, List.of());
    }

    private static KeySyntax syntax(Request request) {
        String prefix = request.commentPrefix();
        if (request.separator() == null && prefix == null) {
            return USUAL;
        }
        String sign = Objects.requireNonNullElse(request.separator(), "").strip();
        String pattern = sign.isEmpty() ? ANY_SEPARATOR : "\\h*" + Pattern.quote(sign) + "\\h*";
        KeySyntax syntax = KeySyntax.of(pattern, prefix == null ? USUAL_MARKS : List.of(prefix.strip()));
        return sign.matches("[=:].*|") ? syntax : syntax.withUnusualKeys();
    }

    /** "max" is not the key of "max connections = 4", though "SetEnv" is that of "SetEnv A=b". */
    private static boolean belongsToALongerKey(KeyLine line, Text text) {
        if (line.separator().isEmpty()
                || !line.separator().isBlank()
                || !line.value().matches("[^=\"']+=.*")) {
            return false;
        }
        return usualSeparator(text)
                .map(usual -> !usual.isBlank())
                .orElseGet(() -> line.value().matches("[^=]+[ \\t]=.*"));
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        KeyLine line = new KeyLine(
                old.from(), old.live(), old.indent(), old.key(), old.separator(), old.value(), old.trailer());
        return List.of(line.with(
                shapedLike(old.value(), request.text()), old.separator().isEmpty() ? separator(text, request) : ""));
    }

    /** The new value with the quotes and the semicolon of the old one, unless it brings its own. */
    private static String shapedLike(String old, String value) {
        if (old.equals(value)) {
            return old;
        } else if ((old.endsWith(";") && old.indexOf(';') == old.length() - 1)
                || old.endsWith("\";")
                || old.endsWith("';")) {
            return quotedLike(old.substring(0, old.length() - 1), value.replaceFirst(";$", "")) + ";";
        }
        return quotedLike(old, value);
    }

    private static String quotedLike(String old, String value) {
        if (!Quotes.enclose(old) || old.contains("\n") || value.startsWith("\"") || value.startsWith("'")) {
            return value;
        }
        String quoted = old.charAt(0) + value + old.charAt(0);
        if (!Quotes.enclose(quoted)) {
            throw new Failure("the value would end the quotes that the line has, and japply does not know how this file"
                    + " escapes them; give the value with its own quotes, or name the format");
        }
        return quoted;
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        // A variable of PHP or Perl needs the semicolon that its neighbours have.
        boolean terminated = request.key().startsWith("$")
                && !request.text().endsWith(";")
                && !text.where(line -> line.startsWith("$") && line.endsWith(";"))
                        .isEmpty();
        return List.of(request.key() + separator(text, request) + request.text() + (terminated ? ";" : ""));
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return !assignment.separator().isBlank();
    }

    /** Each Defaults line of sudoers is about another option. */
    @Override
    public boolean isList(Assignment assignment) {
        return assignment.key().equals("Defaults") && assignment.separator().isBlank();
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return usualSeparator(text).filter(String::isBlank).isPresent();
    }

    private static String separator(Text text, Request request) {
        String given = request.separator();
        return given != null ? given : usualSeparator(text).orElse("=");
    }

    /** The most common separator in the first uncommented lines. A line whose separator is ambiguous does not count. */
    static Optional<String> usualSeparator(Text text) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int index = 0, sampled = 0; index < text.size() && sampled < LINES_SAMPLED; index++) {
            Matcher line = CLEAR_LINE.matcher(text.line(index).stripTrailing());
            if (line.matches()) {
                sampled++;
                String sign = line.group(1);
                // Blanks that only line up a column count as one.
                String separator = sign != null
                        ? sign.replaceAll("[ \\t]+", " ").replaceFirst("^ =$", " = ")
                        : line.group(2).contains("\t") ? "\t" : " ";
                counts.merge(separator, 1, Integer::sum);
            }
        }
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
