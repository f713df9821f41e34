package japply.cli.report;

import japply.catalog.Mistake;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Shows mistakes, each with its place, its source line and a hint. */
public final class MistakeReport {
    private static final int MOST = 50;
    private static final int WIDEST = 200;

    private final Secrets secrets;
    private final Palette palette;

    public MistakeReport(Secrets secrets, Palette palette) {
        this.secrets = secrets;
        this.palette = palette;
    }

    /** Each once, as a loop repeats its mistakes, and in the order of their lines. */
    public static List<Mistake> tidied(List<Mistake> mistakes) {
        Map<String, Mistake> distinct = new LinkedHashMap<>();
        mistakes.forEach(mistake -> distinct.putIfAbsent(mistake.source() + mistake.message(), mistake));
        return distinct.values().stream()
                .sorted(Comparator.comparing(
                                (Mistake mistake) -> mistake.source().manifest().name())
                        .thenComparing(mistake -> mistake.source().line()))
                .toList();
    }

    public String render(List<Mistake> mistakes) {
        StringBuilder out = new StringBuilder();
        for (Mistake mistake : mistakes.subList(0, Math.min(MOST, mistakes.size()))) {
            out.append(palette.bold(safe(mistake.source() + ": ")))
                    .append(palette.red(safe(mistake.message())))
                    .append('\n');
            quote(mistake.source(), out);
            for (Mistake.Remark other : mistake.others()) {
                out.append("  ")
                        .append(safe(other.source() + ": " + other.text()))
                        .append('\n');
                quote(other.source(), out);
            }
            if (!mistake.hint().isEmpty()) {
                out.append(palette.cyan("  hint: "))
                        .append(safe(mistake.hint()))
                        .append('\n');
            }
        }
        String shown = mistakes.size() > MOST ? ", of which the first " + MOST + " are shown" : "";
        return out + Words.count(mistakes.size(), "mistake") + shown + "; nothing was touched\n";
    }

    private String safe(String text) {
        return Printable.of(secrets.redact(text));
    }

    private void quote(Source source, StringBuilder out) {
        String line = safe(withoutSecretLiterals(source.text()));
        if (!line.isBlank()) {
            out.append(palette.faint(String.format(Locale.ROOT, "%6d | ", source.line())));
            out.append(line.length() > WIDEST ? line.substring(0, WIDEST) + " ..." : line)
                    .append('\n');
        }
    }

    /** A line with a syntax error never ran, so its secrets are not known by their text. */
    private static String withoutSecretLiterals(String line) {
        String literal = "(?:'(?:\\\\.|[^'\\\\])*+'|\"(?:\\\\.|[^\"\\\\])*+\"|/[^/]*/)";
        String masked = line.replaceAll(
                "(\\bsecret\\s*\\(?\\s*|\\bpassword:\\s*)(?:" + literal + "++(?=\\s*(?:[,)]|$))|['\"/].*)",
                "$1" + Secrets.MASK);
        return line.matches(".*\\bsensitive:\\s*(?!false)\\S.*")
                ? masked.replaceAll("(:\\s*\\[?)" + literal + ".*?(?=,\\s*\\w+:|$)", "$1" + Secrets.MASK)
                : masked;
    }
}
