package japply.cli.report;

import japply.api.Problem;
import japply.cli.support.Printable;
import java.util.ArrayList;
import java.util.List;

/** Words warnings for the console, and keeps them for the JSON report of a run that is then refused. */
public final class Warnings {
    private final List<Problem> shown = new ArrayList<>();

    /** Returns the lines to show for the warning. */
    public synchronized String add(Problem warning, Palette palette) {
        shown.add(warning);
        String place = warning.source() == null ? "" : palette.faint(" (" + Printable.of(warning.source()) + ")");
        String hint = warning.hint().isEmpty() ? "" : palette.cyan("  hint: ") + Printable.of(warning.hint()) + "\n";
        return palette.yellow("warning: ") + Printable.of(warning.message()) + place + "\n" + hint;
    }

    public synchronized List<Problem> shown() {
        return List.copyOf(shown);
    }
}
