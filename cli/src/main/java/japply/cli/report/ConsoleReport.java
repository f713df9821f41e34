package japply.cli.report;

import japply.api.CommandFile;
import japply.api.LoadedCatalog;
import japply.api.Problem;
import japply.api.RehearsalReport;
import japply.api.ResourceResult;
import japply.api.ResourceResult.Level;
import japply.api.ResourceResult.Status;
import japply.api.RunListener;
import japply.api.RunReport;
import japply.catalog.posix.Self;
import japply.cli.support.Printable;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a run as it goes: each change with its diff, each failure with its cause, and one summary line. */
public final class ConsoleReport implements RunListener, AutoCloseable {
    /** What to show; a {@code live} line takes a terminal. With {@code drift}, a change is shown even when quiet. */
    public record Style(
            boolean noop,
            boolean quiet,
            boolean drift,
            boolean verbose,
            boolean diffs,
            boolean live,
            Palette palette) {}

    private final PrintStream out;
    private final PrintStream err;
    private final Style style;
    private final Palette palette;
    private final Warnings warnings;
    private final LiveLine liveLine;
    private final Consumer<Runnable> onStart;
    private final Set<Integer> watched = new HashSet<>();
    private int current;

    public ConsoleReport(PrintStream out, PrintStream err, Style style, Warnings warnings, Consumer<Runnable> onStart) {
        this.warnings = warnings;
        this.out = out;
        this.err = err;
        this.style = style;
        this.palette = style.palette;
        this.onStart = onStart;
        this.liveLine = new LiveLine(err);
    }

    @Override
    public void runStarted(int resources, Runnable interrupt) {
        onStart.accept(interrupt);
        if (style.live && !style.quiet) {
            liveLine.start(resources);
        }
    }

    private void print(PrintStream to, CharSequence text) {
        synchronized (liveLine) {
            liveLine.clear();
            // Printing characters would pass them through two more buffers.
            to.writeBytes(text.toString().getBytes(StandardCharsets.UTF_8));
            to.flush();
        }
    }

    @Override
    public void resourceStarted(LoadedCatalog.Member resource) {
        current = resource.id();
        liveLine.started(resource);
    }

    @Override
    public void undoRemark(String message) {
        print(out, Printable.of(message) + "\n");
    }

    @Override
    public void remark(String message) {
        print(err, "japply: " + Printable.of(message) + "\n");
    }

    @Override
    public void warning(Problem warning) {
        print(err, warnings.add(warning, palette));
    }

    @Override
    public @Nullable Consumer<String> commandOutput() {
        if (!style.verbose) {
            return null;
        }
        watched.add(current);
        return line -> print(out, "  | " + line + "\n");
    }

    @Override
    public void resourceFinished(ResourceResult result) {

        for (ResourceResult.Note note : result.notes()) {
            if ((note.level() != Level.WARNING && style.verbose) || (note.level() == Level.NOTICE && !style.quiet)) {
                print(out, palette.cyan("notice: ") + Printable.of(note.text()) + "\n");
            }
        }
        boolean failed = result.status() == Status.FAILED;
        boolean routine = result.remark() == ResourceResult.Remark.FILTERED
                || (result.status() == Status.UNCHANGED
                        && result.remark() == ResourceResult.Remark.NONE
                        && !result.isUncertain()
                        && result.output().isEmpty()
                        && (result.files().isEmpty()
                                || result.files().stream().noneMatch(file -> file.kind() == CommandFile.Kind.OTHER)));
        boolean drifted = result.status() == Status.CHANGED || result.remark() == ResourceResult.Remark.WOULD_CHANGE;
        if (failed || style.verbose || (style.drift && drifted) || !(routine || style.quiet)) {
            print(failed ? err : out, describe(result));
        }
    }

    private CharSequence describe(ResourceResult result) {
        StringBuilder text =
                new StringBuilder(word(result)).append(' ').append(palette.bold(Printable.of(result.label())));
        text.append(result.message().isEmpty() ? "" : ": ").append(Printable.of(result.message()));
        String place = result.source() + (style.verbose ? ", " + result.millis() + " ms" : "");
        text.append(palette.faint(" (" + Printable.of(place) + ")")).append('\n');
        for (ResourceResult.Call call : result.calls()) {
            text.append(Printable.of("  in " + call.type() + "[" + call.title() + "]"))
                    .append(palette.faint(" (" + Printable.of(call.source()) + ")"))
                    .append('\n');
        }
        if (result.isUncertain()) {
            text.append(palette.yellow("  uncertain: "))
                    .append(Printable.of(result.doubt()))
                    .append('\n');
        }
        for (String step : result.steps()) {
            text.append("  ").append(Printable.of(step)).append('\n');
        }
        if (!result.output().isEmpty() && !watched.remove(result.id())) {
            for (String line : result.output().stripTrailing().split("\r?\n", -1)) {
                text.append("  | ").append(Printable.of(line)).append('\n');
            }
        }
        addDiff(result.diff(), text);
        addFiles(result.files(), text);
        return text;
    }

    private void addDiff(String diff, StringBuilder text) {
        if (style.diffs) {
            text.append(palette.diff(diff));
        }
    }

    private void addFiles(List<CommandFile> files, StringBuilder text) {
        for (CommandFile file : files) {
            if (style.verbose || file.kind() == CommandFile.Kind.OTHER) {
                text.append("  ")
                        .append(Printable.of(file.path() + ": " + file.message())
                                .replace("\n", "\\n"))
                        .append('\n');
                addDiff(file.diff(), text);
            }
        }
        text.append(style.verbose || files.isEmpty() ? "" : RehearsalWords.counts(files));
    }

    private String word(ResourceResult result) {
        return switch (result.status()) {
            case CHANGED -> palette.yellow(style.noop ? "would change" : "changed");
            case UNCHANGED ->
                result.remark() == ResourceResult.Remark.WOULD_CHANGE
                        ? palette.yellow("would change (noop: true)")
                        : palette.green("unchanged");
            case FAILED ->
                palette.red((style.noop ? "would fail" : "failed")
                        + (result.remark() == ResourceResult.Remark.IGNORED ? " (ignored)" : ""));
            case SKIPPED -> palette.cyan("skipped");
        };
    }

    public void summarise(RunReport report) {
        if (style.quiet) {
            return;
        }
        int uncertain = 0;
        for (ResourceResult result : report.resources()) {
            uncertain += result.isUncertain() ? 1 : 0;
        }

        String counts = report.count(Status.CHANGED) + (report.preview() ? " would change, " : " changed, ")
                + report.count(Status.UNCHANGED) + " unchanged, " + report.count(Status.FAILED) + " failed, "
                + report.count(Status.SKIPPED) + " skipped"
                + (report.rolledBack() && !report.preview() ? ", " + report.putBack() + " put back" : "")
                + (uncertain > 0 ? ", " + uncertain + " uncertain" : "");
        RehearsalReport rehearsal = report.rehearsal();
        if (rehearsal != null) {
            print(out, RehearsalWords.findings(rehearsal, palette));
        } else if (report.preview() && uncertain > 0) {
            print(
                    out,
                    "To be sure, --rehearse runs everything on a throw-away copy of this machine."
                            + (Self.isRoot() ? "\n" : " It needs root.\n"));
        }
        String note = rehearsal != null
                ? " (a rehearsal on a copy: nothing was touched)"
                : report.preview()
                        ? " (a preview: nothing was touched)"
                        : report.rolledBack()
                                ? rollbackNote(report)
                                : report.recorded() ? " (run " + report.run() + ")" : "";
        print(out, palette.bold(counts) + note + "\n");
    }

    private static String rollbackNote(RunReport report) {
        int left = report.notPutBack();
        return left == 0
                ? " (rolled back)"
                : " (the rollback is incomplete: " + left + " not put back; `japply undo " + report.run()
                        + "` tries again)";
    }

    @Override
    public void close() {

        liveLine.close();
    }
}
