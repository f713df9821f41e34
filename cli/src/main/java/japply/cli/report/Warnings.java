package japply.cli.report;

import japply.catalog.Secrets;
import japply.catalog.Warning;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Shows each warning once, on standard error, and keeps them all for the JSON report. */
public final class Warnings {
    private final Set<Warning> seen = new LinkedHashSet<>();
    private final Secrets secrets;

    public Warnings(Secrets secrets) {
        this.secrets = secrets;
    }

    /** The lines to show for the warning; none if it was given before. */
    public synchronized String add(Warning warning, Palette palette) {
        if (!seen.add(warning)) {
            return "";
        }
        String place = warning.source() == null
                ? ""
                : palette.faint(" (" + safe(warning.source().toString()) + ")");
        String hint = warning.hint().isEmpty() ? "" : palette.cyan("  hint: ") + safe(warning.hint()) + "\n";
        return palette.yellow("warning: ") + safe(warning.message()) + place + "\n" + hint;
    }

    private String safe(String text) {
        return Printable.of(secrets.redact(text));
    }

    synchronized List<?> asJson() {
        return seen.stream()
                .map(warning -> JsonReport.error(warning.source(), warning.message(), warning.hint(), secrets))
                .toList();
    }
}
