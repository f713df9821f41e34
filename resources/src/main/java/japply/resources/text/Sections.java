package japply.resources.text;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sections of an INI file. */
public final class Sections {
    private static final Pattern HEADER =
            Pattern.compile("\\[(.*?)][ \\t]*(?:[#;].*)?|\\[([^]]*)].*|[ \\t]+\\[([^],]*)][ \\t]*(?:[#;].*)?");
    private static final LineKey FIRST_CHARACTER = line -> line.startsWith("[", Lines.skipBlanks(line, 0)) ? "[" : "";

    private Sections() {}

    /** What stands below each header of this name; for the empty name, what stands above the first header. */
    public static List<Span> bodies(Text text, String name) {
        List<Span> bodies = new ArrayList<>();
        String current = "";
        int from = 0;
        for (int index : text.where(FIRST_CHARACTER, "[")) {
            Matcher header = HEADER.matcher(text.line(index));
            if (header.matches()) {
                if (current.equals(name)) {
                    bodies.add(new Span(from, index));
                }
                String next = requireNonNullElse(
                        header.group(1), requireNonNullElse(header.group(2), requireNonNullElse(header.group(3), "")));
                current = next.isBlank() ? "[]" : next.strip();
                from = index + 1;
            }
        }
        if (current.equals(name)) {
            bodies.add(new Span(from, text.size()));
        }
        return bodies;
    }

    /** The text with the section, which goes last if it is new. */
    public static Text with(Text text, String name) {
        return bodies(text, name).isEmpty() ? text.append(List.of("[" + name + "]")) : text;
    }

    public static String checkName(String name) {
        String stripped = name.strip();
        if (bodies(Text.of("[" + stripped + "]"), stripped).isEmpty()) {
            throw new BadValue("'" + name + "' cannot be the name of a section");
        }
        return stripped;
    }

    public static boolean isComment(String line) {
        int start = Lines.skipBlanks(line, 0);
        return line.startsWith("#", start) || line.startsWith(";", start);
    }

    public static boolean isLive(String line) {
        return !line.isBlank() && !isComment(line);
    }
}
