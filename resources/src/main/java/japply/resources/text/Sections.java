package japply.resources.text;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sections of an INI file. */
public final class Sections {
    private static final Pattern HEADER =
            Pattern.compile("\\[(.*?)][ \\t]*(?:[#;].*)?|\\[([^]]*)].*|[ \\t]+\\[([^],]*)][ \\t]*(?:[#;].*)?");

    private Sections() {}

    public record Header(int index, String name) {}

    /** The lines that look like a header. A dialect may still take one for a part of a value. */
    public static List<Header> headers(Text text) {
        List<Header> headers = new ArrayList<>();
        for (int index : text.where(FirstWord.KEY, FirstWord.BRACKET)) {
            Matcher header = HEADER.matcher(text.line(index));
            if (header.matches()) {
                String name = requireNonNullElse(
                        header.group(1), requireNonNullElse(header.group(2), requireNonNullElse(header.group(3), "")));
                headers.add(new Header(index, name.isBlank() ? "[]" : name.strip()));
            }
        }
        return headers;
    }

    public static String checkName(String name) {
        String stripped = name.strip();
        if (!stripped.isEmpty() && !headers(Text.of("[" + stripped + "]")).equals(List.of(new Header(0, stripped)))) {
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
