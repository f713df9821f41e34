package japply.cli.report;

import japply.catalog.Secrets;
import japply.catalog.Warning;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Report;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows a run as it goes: each change with its diff, each failure with its cause, and one summary line. */
public final class ConsoleReport implements Listener, AutoCloseable {
    /** What to show; a {@code live} line takes a terminal. */
    public record Style(boolean noop, boolean quiet, boolean verbose, boolean diffs, boolean live, Palette palette) {}

    private final PrintStream out;
    private final PrintStream err;
    private final Style style;
    private final Palette palette;
    private final Warnings warnings;
    private final LiveLine liveLine;
    private final RedactingStream streamed;
    private final Set<Declaration> watched = new HashSet<>();
    private @Nullable Declaration current;

    public ConsoleReport(
            PrintStream out, PrintStream err, Style style, Catalog catalog, Secrets secrets, Warnings warnings) {
        this.warnings = warnings;
        this.out = out;
        this.err = err;
        this.style = style;
        this.palette = style.palette;
        int resources = 0;
        for (Declaration declaration : catalog.declarations()) {
            resources += declaration.isBundle() ? 0 : 1;
        }
        this.liveLine = new LiveLine(err, resources, secrets);
        this.streamed = new RedactingStream(secrets, line -> print(out, "  | " + line + "\n"));
        if (style.live && !style.quiet) {
            liveLine.start();
        }
    }

    private void print(PrintStream to, CharSequence text) {
        synchronized (liveLine) {
            liveLine.clear();
            to.print(text);
            to.flush();
        }
    }

    @Override
    public void started(Declaration declaration) {
        current = declaration;
        liveLine.started(declaration);
    }

    @Override
    public void remark(String message) {
        print(err, "japply: " + Printable.of(message) + "\n");
    }

    @Override
    public void warn(Warning warning) {
        print(err, warnings.add(warning, palette));
    }

    @Override
    public @Nullable OutputStream watcher() {
        if (style.verbose && current != null) {
            watched.add(current);
        }
        return style.verbose ? streamed : null;
    }

    @Override
    public void finished(Outcome outcome) {
        streamed.close();
        for (Plan.Note note : outcome.notes()) {
            if (note.level() == Level.WARNING) {
                warn(new Warning(outcome.declaration().source(), note.text()));
            } else if (style.verbose || (note.level() == Level.NOTICE && !style.quiet)) {
                print(out, palette.cyan("notice: ") + Printable.of(note.text()) + "\n");
            }
        }
        boolean failed = outcome.status() == Status.FAILED;
        boolean routine = outcome.remark() == Outcome.Remark.FILTERED
                || (outcome.status() == Status.UNCHANGED
                        && outcome.remark() == Outcome.Remark.NONE
                        && !outcome.isUncertain()
                        && outcome.output().isEmpty());
        if (failed || style.verbose || !(routine || style.quiet)) {
            print(failed ? err : out, describe(outcome));
        }
    }

    private CharSequence describe(Outcome outcome) {
        StringBuilder text =
                new StringBuilder(word(outcome)).append(' ').append(palette.bold(Printable.of(outcome.label())));
        text.append(outcome.message().isEmpty() ? "" : ": ").append(Printable.of(outcome.message()));
        String place = outcome.declaration().source() + (style.verbose ? ", " + outcome.millis() + " ms" : "");
        text.append(palette.faint(" (" + Printable.of(place) + ")")).append('\n');
        if (outcome.isUncertain()) {
            text.append(palette.yellow("  uncertain: "))
                    .append(Printable.of(outcome.doubt()))
                    .append('\n');
        }
        for (String step : outcome.steps()) {
            text.append("  ").append(Printable.of(step)).append('\n');
        }
        if (!outcome.output().isEmpty() && !watched.contains(outcome.declaration())) {
            for (String line : outcome.output().stripTrailing().split("\r?\n", -1)) {
                text.append("  | ").append(Printable.of(line)).append('\n');
            }
        }
        if (style.diffs && !outcome.diff().isEmpty()) {
            for (String line : Printable.of(outcome.diff()).split("\n", 0)) {
                text.append(diffLine(line)).append('\n');
            }
        }
        return text;
    }

    private String word(Outcome outcome) {
        return switch (outcome.status()) {
            case CHANGED -> palette.yellow(style.noop ? "would change" : "changed");
            case UNCHANGED ->
                outcome.remark() == Outcome.Remark.WOULD_CHANGE
                        ? palette.yellow("would change (noop: true)")
                        : palette.green("unchanged");
            case FAILED ->
                palette.red((style.noop ? "would fail" : "failed")
                        + (outcome.remark() == Outcome.Remark.IGNORED ? " (ignored)" : ""));
            case SKIPPED -> palette.cyan("skipped");
        };
    }

    private String diffLine(String line) {
        if (line.startsWith("--- /") || line.startsWith("+++ /")) {
            return palette.bold(line);
        }
        return line.startsWith("+")
                ? palette.green(line)
                : line.startsWith("-") ? palette.red(line) : line.startsWith("@") ? palette.cyan(line) : line;
    }

    public void summarise(Report report) {
        if (style.quiet) {
            return;
        }
        int uncertain = 0;
        for (Outcome outcome : report.outcomes()) {
            uncertain += outcome.isUncertain() ? 1 : 0;
        }
        Report own = report.withoutRollback();
        String counts = own.count(Status.CHANGED) + (report.noop() ? " would change, " : " changed, ")
                + own.count(Status.UNCHANGED) + " unchanged, " + own.count(Status.FAILED) + " failed, "
                + own.count(Status.SKIPPED) + " skipped"
                + (report.rolledBack() && !report.noop()
                        ? ", " + report.putBack().files() + " put back"
                        : "")
                + (uncertain > 0 ? ", " + uncertain + " uncertain" : "");
        String note = report.noop()
                ? " (a preview: nothing was touched)"
                : report.rolledBack() ? rollbackNote(report) : report.recorded() ? " (run " + report.run() + ")" : "";
        print(out, palette.bold(counts) + note + "\n");
    }

    private static String rollbackNote(Report report) {
        int left = report.putBack().left();
        return left == 0
                ? " (rolled back)"
                : " (the rollback is incomplete: " + left + " not put back; `japply undo " + report.run()
                        + "` tries again)";
    }

    @Override
    public void close() {
        streamed.close();
        liveLine.close();
    }
}
