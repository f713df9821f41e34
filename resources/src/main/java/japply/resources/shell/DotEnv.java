package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.text.LineKey;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.LineFormat;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.KeyLine;
import japply.resources.text.Prose;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A .env file. It looks like a shell script, but a value without quotes runs to the line's end or its comment. */
public final class DotEnv implements LineFormat {
    private static final Pattern LINE = Pattern.compile(
            "(?s)([ \\t]*+)(#++[ \\t]*+)?+(export[ \\t]++)?+([\\w.-]++)([ \\t]*+=(?:[ \\t]++(?!#))?+)(.*)");
    private static final Pattern TRAILER = Pattern.compile("(?s)(?<![ \\t])[ \\t]++(?:#.*)?$");
    private static final Pattern SHELL_SIGN = Pattern.compile("[\\s|&;()<>'\"]");
    private static final String OPEN_QUOTE = "\"";
    private static final String NOT_SHELL = "&";
    private static final LineKey KEY = line -> {
        Matcher parts = LINE.matcher(line);
        return parts.matches() ? parts.group(4) : "";
    };
    private static final LineKey ODDITY = line -> {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches() || parts.group(2) != null) {
            return "";
        } else if (isQuoted(parts.group(6)) && endOfQuote(parts.group(6)) < 0) {
            return OPEN_QUOTE;
        }
        String value = parts.group(6).substring(0, endOfValue(parts.group(6)));
        return !parts.group(5).equals("=") || isForeign(value) ? NOT_SHELL : "";
    };

    public static boolean isNamed(String fileName) {
        return fileName.endsWith(".env") || fileName.startsWith(".env.");
    }

    @Override
    public Outline read(Text text, Request request) {
        return new Outline(at(text, linesOf(text, request.key())), List.of());
    }

    /** The lines that look like an assignment of the name, live or commented. */
    static List<Integer> linesOf(Text text, String name) {
        return text.where(KEY, name);
    }

    /** The assignments that start in these lines, which leaves out the lines inside a quoted value. */
    private static List<Assignment> at(Text text, List<Integer> lines) {
        Set<Integer> starts = new TreeSet<>(lines);
        starts.addAll(text.where(ODDITY, OPEN_QUOTE));
        List<Assignment> found = new ArrayList<>();
        int free = 0;
        for (int start : starts) {
            Matcher parts = LINE.matcher(text.line(start));
            if (start < free || !parts.matches()) {
                continue;
            }
            boolean live = parts.group(2) == null;
            String rest = parts.group(6);
            for (free = start + 1; live && isQuoted(rest) && endOfQuote(rest) < 0; free++) {
                if (free == text.size()) {
                    throw new Failure("the quote in line " + (start + 1) + " is never closed");
                }
                rest += "\n" + text.line(free);
            }
            int end = endOfValue(rest);
            String indent = parts.group(1) + Objects.requireNonNullElse(parts.group(3), "");
            if (live || !Prose.isLikely(new KeyLine(start, false, "", parts.group(4), "=", rest, ""), true)) {
                found.add(new Assignment(
                        start,
                        free,
                        live,
                        null,
                        indent,
                        parts.group(4),
                        parts.group(5),
                        rest.substring(0, end),
                        rest.substring(end)));
            }
        }
        return found;
    }

    private static boolean isQuoted(String value) {
        return value.startsWith("\"") || value.startsWith("'");
    }

    private static int endOfQuote(String value) {
        int single = value.indexOf('\'', 1);
        return value.startsWith("\"") ? Quotes.end(value, 0) : single < 0 ? -1 : single + 1;
    }

    private static int endOfValue(String rest) {
        Matcher trailer = TRAILER.matcher(rest);
        return trailer.find(isQuoted(rest) ? Math.max(0, endOfQuote(rest)) : 0) ? trailer.start() : rest.length();
    }

    /** Whether a value has no quotes although a shell would need them. */
    private static boolean isForeign(String value) {
        return !isQuoted(value)
                && SHELL_SIGN.matcher(value).find()
                && !(value.matches("(?s)\\(.*|.*[$`\\\\].*")
                        && ShellText.endOfWord("x=" + value, 0) == value.length() + 2)
                && !value.startsWith("(");
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        return old.with(written(request.text(), old.value()));
    }

    private static String written(String value, String old) {
        if ((isQuoted(value) && endOfQuote(value) == value.length()) || (value.equals(old) && !isQuoted(old))) {
            return value;
        }
        // Readers agree on single quotes, but not on the escapes inside double ones.
        boolean single = !value.contains("'")
                && (old.startsWith("'") || (value.matches(".*([\"\\\\`]|\\$\\().*") && !old.startsWith("\"")));
        if (single) {
            return "'" + value + "'";
        }
        boolean readsBare =
                !isQuoted(value) && value.equals(value.strip()) && !value.contains("#") && !value.contains("\\");
        boolean bare = !isQuoted(old)
                && readsBare
                && (isForeign(old) || !(SHELL_SIGN.matcher(value).find() || value.contains("`")));
        return bare ? value : '"' + value.replaceAll("[\"\\\\`]|\\$(?=\\()", "\\\\$0") + '"';
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        return List.of(request.key() + "=" + written(request.text(), ""));
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return true;
    }

    @Override
    public String unexpanded(String value) {
        return new ShellFormat().unexpanded(value);
    }

    /** Makes an edit that knows only shell. It sees each line as a shell would need it, and those that it leaves keep their bytes. */
    static Text asShell(Text text, UnaryOperator<Text> edit) {
        Map<String, Deque<String>> originals = new HashMap<>();
        Revision revision = text.revise();
        for (Assignment line : at(text, text.where(ODDITY, NOT_SHELL))) {
            if (line.to() == line.from() + 1) {
                String value = isForeign(line.value())
                        ? ShellValue.wanted(line.value(), ShellValue.Live.VARIABLES)
                                .doubleQuoted()
                        : line.value();
                String quoted = line.with("=", value).get(0);
                originals.computeIfAbsent(quoted, key -> new ArrayDeque<>()).add(text.line(line.from()));
                revision.set(line.from(), quoted);
            }
        }
        Text edited = edit.apply(revision.done());
        return originals.isEmpty()
                ? edited
                : text.withLines(edited.lines().stream()
                        .map(line -> Objects.requireNonNullElse(
                                originals.getOrDefault(line, new ArrayDeque<>()).poll(), line))
                        .toList());
    }
}
