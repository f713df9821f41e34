package japply.resources.formats;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.text.KeyLine;
import japply.resources.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file as {@code java.util.Properties} reads it: no quotes, no trailing comments, and backslashes that escape. */
public final class JavaProperties implements LineFormat {
    private static final Pattern LINE = Pattern.compile(
            "(?s)([ \\t\\f]*+)([#!]++[ \\t]*+)?+((?:[^\\\\=: \\t\\f]++|\\\\.)*+)([ \\t\\f]*+[=:]?+[ \\t\\f]*+)(.*)");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(u\\p{XDigit}{4}|.)");
    private static final String BROKEN_KEY = "\n";
    private static final LineKey KEY = line -> {
        Matcher parts = parts(line);
        return parts.group(4).isEmpty() && parts.group(5).equals("\\") ? BROKEN_KEY : unescape(parts.group(3));
    };

    @Override
    public Outline read(Text text, Request request) {
        Set<Integer> starts = new TreeSet<>(text.where(KEY, request.key()));
        starts.addAll(text.where(KEY, unescape(request.key())));
        starts.addAll(text.where(KEY, BROKEN_KEY));
        List<Assignment> found = new ArrayList<>();
        for (int start : starts) {
            Assignment line = continuesAValue(text, start) ? null : readAt(text, start);
            if (line != null) {
                found.add(line);
            }
        }
        return new Outline(found, List.of());
    }

    private static @Nullable Assignment readAt(Text text, int start) {
        boolean live = !isComment(text.line(start));
        StringBuilder joined = new StringBuilder(text.line(start));
        int end = start + 1;
        while (live && Quotes.endsInEscape(text.line(end - 1))) {
            joined.setLength(joined.length() - 1);
            if (end == text.size()) {
                break;
            }
            joined.append(text.line(end++).replaceFirst("^[ \\t\\f]+", ""));
        }
        Matcher parts = parts(joined.toString());
        KeyLine line = new KeyLine(start, live, parts.group(1), parts.group(3), parts.group(4), parts.group(5), "");
        if (!live && Prose.isLikely(line, !parts.group(2).equals(parts.group(2).strip()))) {
            return null;
        }
        return new Assignment(start, end, live, null, line.indent(), line.key(), line.separator(), line.value(), "");
    }

    private static Matcher parts(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new IllegalStateException("every line has these parts");
        }
        return parts;
    }

    private static boolean isComment(String line) {
        return parts(line).group(2) != null;
    }

    /** A backslash at the end of a comment continues nothing. */
    private static boolean continuesAValue(Text text, int index) {
        for (int above = index - 1; above >= 0 && Quotes.endsInEscape(text.line(above)); above--) {
            if (!isComment(text.line(above))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean sameKey(String written, String wanted) {
        return written.equals(wanted) || unescape(written).equals(wanted);
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        if (old.live() && unescape(old.value()).equals(request.text())) {
            return text.lines(old.from(), old.to());
        }
        String separator = old.separator().isEmpty() ? separator(text, request) : old.separator();
        separator += old.value().isEmpty()
                        && separator.matches("[ \\t]+[=:]")
                        && !request.text().isEmpty()
                ? " "
                : "";
        // Letters that already stand unescaped show that the program reads the file in its own encoding.
        boolean asciiOnly = old.value().chars().allMatch(c -> c < 128);
        return old.with(separator, value(request.text(), separator, asciiOnly));
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        String separator = separator(text, request);
        String line = escape(request.key(), true).replaceAll("^[#!]|[=: ]", "\\\\$0")
                + separator
                + value(request.text(), separator, true);
        return continuesAValue(text, text.size()) ? List.of("", line) : List.of(line);
    }

    private static String separator(Text text, Request request) {
        return Objects.requireNonNullElseGet(
                request.separator(), () -> Plain.usualSeparator(text).orElse("="));
    }

    private static String value(String text, String separator, boolean asciiOnly) {
        return escape(text, asciiOnly).replaceFirst(separator.isBlank() ? "^[ =:]" : "^ ", "\\\\$0");
    }

    private static String escape(String text, boolean asciiOnly) {
        StringBuilder escaped = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\\' || c == '\t') {
                escaped.append(c == '\t' ? "\\t" : "\\\\");
            } else if (c < ' ' || (c > '~' && asciiOnly)) {
                escaped.append(String.format("\\u%04x", (int) c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    private static String unescape(String written) {
        return written.indexOf('\\') < 0
                ? written
                : ESCAPE.matcher(written).replaceAll(escape -> {
                    String code = escape.group(1);
                    return Matcher.quoteReplacement(
                            code.length() == 5
                                    ? String.valueOf((char) Integer.parseInt(code.substring(1), 16))
                                    : "tnrf".contains(code) ? ("\\" + code).translateEscapes() : code);
                });
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return true;
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return new Plain().separatesByBlanks(text);
    }
}
