package japply.resources.structured;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds commented defaults, such as {@code #port: 80}. A comment with several words for a value is taken for prose. */
final class Defaults {
    private static final Pattern VALUE =
            Pattern.compile("[ \\t]*(?:\"[^\"]*\"|'[^']*'|\\[.*]|\\{.*}|[^\\s\"'\\[{|>#]\\S*)([ \\t]+#.*|[ \\t]*)");

    private Defaults() {}

    /** The places of the marks of those lines in a stretch that read as the key, the sign and a value. */
    static List<Integer> find(Source source, int from, int to, String key, String sign) {
        List<Integer> marks = new ArrayList<>();
        for (int at = source.text().indexOf(key, from);
                at >= 0 && at < to;
                at = source.text().indexOf(key, source.nextLine(at))) {
            int mark = source.skipBlanks(source.lineStart(at));
            int after = source.skipBlanks(at + key.length());
            if (source.has(mark, "#")
                    && source.skipBlanks(mark + 1) == at
                    && source.has(after, sign)
                    && VALUE.matcher(source.part(after + sign.length(), source.lineEnd(after)))
                            .matches()) {
                marks.add(mark);
            }
        }
        return marks;
    }

    /** Puts a member in the place of a commented default, and keeps the default's own comment. */
    static Splice takeOver(Source source, int mark, String key, String member) {
        int keyStart = source.skipBlanks(mark + 1);
        int sign = source.skipBlanks(keyStart + key.length());
        Matcher value = VALUE.matcher(source.part(sign + 1, source.lineEnd(mark)));
        String indent = keyStart - mark > 2 ? " ".repeat((keyStart - mark - 1) / 2 * 2) : "";
        return Splice.of(mark, source.lineEnd(mark), indent + member + (value.matches() ? value.group(1) : ""));
    }
}
