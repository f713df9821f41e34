package japply.cli.report;

import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Report;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The object that {@code --json} prints. Fields are only ever added to it. */
public final class JsonReport {
    public static final int FORMAT = 1;

    private JsonReport() {}

    public static String of(Report report, Warnings warnings, boolean diffs) {
        return Json.of(run(report, warnings, diffs), "");
    }

    /** A run that was refused has the same fields, and its {@code errors}. */
    public static String ofRefusal(boolean noop, Warnings warnings, List<Map<String, @Nullable Object>> errors) {
        Map<String, @Nullable Object> object = run(new Report("", noop, List.of(), false, false), warnings, false);
        object.put("run", null);
        object.put("errors", errors);
        return Json.of(object, "");
    }

    public static Map<String, @Nullable Object> error(
            @Nullable Source source, String message, String hint, Secrets secrets) {
        return Json.object("source", source, "message", secrets.redact(message), "hint", secrets.redact(hint));
    }

    private static Map<String, @Nullable Object> run(Report report, Warnings warnings, boolean diffs) {
        Map<String, Integer> summary = new LinkedHashMap<>();
        for (Status status : Status.values()) {
            summary.put(status.word(), report.count(status));
        }
        List<?> resources = report.outcomes().stream()
                .map(outcome -> resource(outcome, diffs))
                .toList();
        return Json.object(
                "format",
                FORMAT,
                "noop",
                report.noop(),
                "run",
                report.run(),
                "summary",
                summary,
                "resources",
                resources,
                "rolled_back",
                report.rolledBack() && report.putBack().left() == 0,
                "put_back",
                report.putBack().files(),
                "not_put_back",
                report.putBack().left(),
                "warnings",
                warnings.asJson());
    }

    private static Map<String, @Nullable Object> resource(Outcome outcome, boolean diffs) {
        List<String> notes = outcome.notes().stream().map(Plan.Note::text).toList();
        Map<String, @Nullable Object> object = Json.object(
                "type", outcome.declaration().type(),
                "title", outcome.title(),
                "source", outcome.declaration().source(),
                "status", outcome.status().word(),
                "uncertain", outcome.isUncertain(),
                "message", outcome.message().isEmpty() ? String.join("\n", notes) : outcome.message(),
                "diff", diffs ? outcome.diff() : "",
                "millis", outcome.millis());
        Json.object(
                        "doubt", outcome.doubt(),
                        "steps", outcome.steps(),
                        "output", outcome.output(),
                        "notes", notes,
                        "remark",
                                outcome.remark() == Outcome.Remark.NONE
                                        ? ""
                                        : outcome.remark().name().toLowerCase(Locale.ROOT))
                .forEach((name, value) -> {
                    if (!"".equals(value) && !List.of().equals(value)) {
                        object.put(name, value);
                    }
                });
        return object;
    }
}
