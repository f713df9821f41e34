package japply.cli.report;

import japply.api.Problem;
import japply.catalog.Words;
import japply.cli.support.Printable;
import java.util.List;
import java.util.Locale;

/** Shows mistakes, each with its place, its source line and a hint. */
public final class MistakeReport {
    private static final int MOST = 50;
    private static final int WIDEST = 200;

    private final Palette palette;

    public MistakeReport(Palette palette) {

        this.palette = palette;
    }

    public String render(List<Problem> mistakes) {
        StringBuilder out = new StringBuilder();
        for (Problem mistake : mistakes.subList(0, Math.min(MOST, mistakes.size()))) {
            out.append(palette.bold(Printable.of(mistake.source() + ": ")))
                    .append(palette.red(Printable.of(mistake.message())))
                    .append('\n');
            quote(mistake, out);
            for (Problem other : mistake.related()) {
                out.append("  ")
                        .append(Printable.of(other.source() + ": " + other.message()))
                        .append('\n');
                quote(other, out);
            }
            if (!mistake.hint().isEmpty()) {
                out.append(palette.cyan("  hint: "))
                        .append(Printable.of(mistake.hint()))
                        .append('\n');
            }
        }
        String shown = mistakes.size() > MOST ? ", of which the first " + MOST + " are shown" : "";
        return out + Words.count(mistakes.size(), "mistake") + shown + "; nothing was touched\n";
    }

    private void quote(Problem problem, StringBuilder out) {
        String line = Printable.of(problem.code());
        if (!line.isBlank()) {
            out.append(palette.faint(String.format(Locale.ROOT, "%6d | ", problem.line())));
            out.append(line.length() > WIDEST ? line.substring(0, WIDEST) + " ..." : line)
                    .append('\n');
        }
    }
}
