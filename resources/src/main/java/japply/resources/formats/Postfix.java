package japply.resources.formats;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Postfix's main.cf: no quotes and no trailing comments, and a value goes on in the indented lines below it. */
public final class Postfix implements LineFormat {
    private static final Pattern LINE = Pattern.compile("(?s)(#++[ \\t]*+)?+([^\\s=]++)([ \\t]*+=[ \\t]*+)(.*)");
    private static final LineKey KEY = line -> {
        Matcher parts = LINE.matcher(line);
        return parts.matches() ? parts.group(2) : "";
    };

    @Override
    public Outline read(Text text, Request request) {
        List<Assignment> found = new ArrayList<>();
        for (int start : text.where(KEY, request.key())) {
            Matcher parts = LINE.matcher(text.line(start));
            if (parts.matches()) {
                boolean live = parts.group(1) == null;
                int end = end(text, start);
                String value = Stream.concat(
                                Stream.of(parts.group(4)),
                                text.lines(start + 1, end).stream().filter(line -> !isIgnored(line)))
                        .map(String::strip)
                        .collect(Collectors.joining(" "))
                        .strip();
                // A comment in the middle of another key's value would take the rest of that value if it became live.
                if (live
                        || (end == start + 1
                                && !Prose.isLikely(
                                        new KeyLine(start, false, "", parts.group(2), "=", value, ""), true))) {
                    found.add(new Assignment(start, end, live, null, "", parts.group(2), parts.group(3), value, ""));
                }
            }
        }
        return new Outline(found, List.of());
    }

    private static int end(Text text, int start) {
        int end = start + 1;
        for (int next = end; next < text.size(); next++) {
            String line = text.line(next);
            if (!isIgnored(line)) {
                if (Lines.indentOf(line).isEmpty()) {
                    break;
                }
                end = next + 1;
            }
        }
        return end;
    }

    private static boolean isIgnored(String line) {
        return line.isBlank() || line.stripLeading().startsWith("#");
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        String value = request.text().strip();
        if (old.live() && old.value().equals(value)) {
            return text.lines(old.from(), old.to());
        }
        List<String> lines = new ArrayList<>(old.with(
                old.separator().matches("[ \\t]+=") && !value.isEmpty() ? old.separator() + " " : old.separator(),
                value));
        lines.addAll(without(text, old));
        return lines;
    }

    /** The comments between a value's lines stay. */
    @Override
    public List<String> without(Text text, Assignment old) {
        return text.lines(old.from() + 1, old.to()).stream()
                .filter(Postfix::isIgnored)
                .toList();
    }

    @Override
    public List<String> commentedOut(Text text, Assignment old, Request request) {
        return text.lines(old.from(), old.to()).stream()
                .map(line -> isIgnored(line) ? line : "#" + line)
                .toList();
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        String separator =
                Plain.usualSeparator(text).filter(usual -> usual.contains("=")).orElse(" = ");
        return List.of((request.key() + separator + request.text().strip()).strip());
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return true;
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return true;
    }
}
