package japply.cli.report;

import japply.catalog.Words;
import japply.catalog.journal.Event;
import japply.catalog.journal.PastRun;
import japply.catalog.undo.Progress;
import japply.catalog.undo.Undo;
import japply.cli.support.Printable;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Past runs, as a list or one in full. */
public final class HistoryReport {
    private final Map<String, Progress> progress;

    private final @Nullable PastDiffs diffs;

    /** @param all the runs that are kept, the oldest first */
    public HistoryReport(List<PastRun> all, boolean withDiffs) {
        this.progress = Progress.of(all);
        this.diffs = withDiffs ? new PastDiffs(all) : null;
    }

    private Progress.State stateOf(PastRun run) {
        return progress.getOrDefault(run.id(), Progress.NONE).state();
    }

    public String line(PastRun run) {
        int commands = Undo.commandsOf(run).size();
        String time = run.time().format(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss"));
        return Printable.of(run.id() + "  " + time + "  "
                        + Words.count(paths(run).size(), "file") + ", " + Words.count(commands, "command")
                        + (run.cutShort() ? ", cut short" : "") + (run.damaged() ? ", damaged" : "")
                        + (stateOf(run) == Progress.State.STANDS
                                ? ""
                                : ", " + stateOf(run).words()) + "  " + run.what())
                + "\n";
    }

    public String details(PastRun run, Palette palette) {
        StringBuilder text = new StringBuilder(line(run));
        for (Event event : run.events()) {
            PastDiffs.Found found = diffOf(event);
            String whyNot = found.whyNot().isEmpty() ? "" : " (no diff: " + found.whyNot() + ")";
            text.append("  ")
                    .append(Printable.of(words(event) + whyNot))
                    .append('\n')
                    .append(palette.diff(found.diff()));
        }
        return text.toString();
    }

    private PastDiffs.Found diffOf(Event event) {
        return diffs == null ? PastDiffs.Found.NOTHING : diffs.of(event);
    }

    private List<?> diffsOf(PastRun run) {
        List<Object> all = new ArrayList<>();
        for (Event event : run.events()) {
            PastDiffs.Found found = diffOf(event);
            if (!found.equals(PastDiffs.Found.NOTHING)) {
                all.add(Json.object("path", subject(event), "diff", found.diff(), "no_diff", found.whyNot()));
            }
        }
        return all;
    }

    public String json(List<PastRun> runs) {
        List<Map<String, @Nullable Object>> all = runs.stream()
                .map(run -> Json.object(
                        "run",
                        run.id(),
                        "time",
                        run.time(),
                        "what",
                        run.what(),
                        "files",
                        paths(run),
                        "commands",
                        Undo.commandsOf(run),
                        "cut_short",
                        run.cutShort(),
                        "damaged",
                        run.damaged(),
                        "state",
                        stateOf(run).name().toLowerCase(Locale.ROOT)))
                .toList();
        for (int i = 0; diffs != null && i < runs.size(); i++) {
            all.get(i).put("diffs", diffsOf(runs.get(i)));
        }
        return Json.of(Json.object("format", JsonReport.FORMAT, "runs", all), "");
    }

    private static List<String> paths(PastRun run) {
        return run.events().stream()
                .filter(event -> !(event instanceof Event.Ran))
                .map(HistoryReport::subject)
                .distinct()
                .toList();
    }

    private static String subject(Event event) {
        if (event instanceof Event.Altered altered) {
            return altered.before().path().toString();
        } else if (event instanceof Event.Moved moved) {
            return moved.from().toString();
        }
        return event instanceof Event.Stored stored ? stored.document().name() : ((Event.Ran) event).command();
    }

    private static String words(Event event) {
        if (event instanceof Event.Altered altered) {
            String verb = !altered.before().exists() ? "made " : altered.after().exists() ? "changed " : "removed ";
            return verb + subject(event) + (altered.tooLarge() ? " (too large to keep)" : "");
        } else if (event instanceof Event.Moved moved) {
            return "renamed " + moved.from() + " to " + moved.to();
        }
        return (event instanceof Event.Ran ? "ran " : "changed the ") + subject(event);
    }
}
