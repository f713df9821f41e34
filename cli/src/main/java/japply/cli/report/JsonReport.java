package japply.cli.report;

import japply.api.CommandFile;
import japply.api.LoadedCatalog;
import japply.api.Problem;
import japply.api.RehearsalReport;
import japply.api.ResourceResult;
import japply.api.ResourceResult.Status;
import japply.api.RunReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The object that {@code --json} prints. Fields are only ever added to it. */
public final class JsonReport {
    public static final int FORMAT = 1;

    private JsonReport() {}

    public static String of(RunReport report, boolean diffs) {
        return Json.of(run(report, diffs), "");
    }

    /** A run that was refused has the same fields, and its {@code errors}. */
    public static String ofRefusal(boolean noop, List<Problem> warnings, List<Problem> errors) {
        return Json.of(withoutARun(noop, warnings, errors), "");
    }

    public static String ofValid(LoadedCatalog catalog, List<Problem> warnings) {
        Map<String, @Nullable Object> object = withoutARun(true, warnings, List.of());
        object.put("catalog", CatalogJson.of(catalog));
        return Json.of(object, "");
    }

    private static Map<String, @Nullable Object> withoutARun(
            boolean noop, List<Problem> warnings, List<Problem> errors) {
        Map<String, @Nullable Object> object = run(
                new RunReport("", noop, false, false, List.of(), false, List.of(), 0, 0, warnings, List.of()), false);
        object.put("run", null);
        object.put("errors", problems(errors));
        return object;
    }

    private static List<?> problems(List<Problem> problems) {
        return problems.stream()
                .map(it -> Json.object("source", it.source(), "message", it.message(), "hint", it.hint()))
                .toList();
    }

    private static String word(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, @Nullable Object> run(RunReport report, boolean diffs) {
        List<ResourceResult> all = new ArrayList<>(report.resources());
        all.addAll(report.rollback());
        Map<String, Long> summary = new LinkedHashMap<>();
        for (Status status : Status.values()) {
            summary.put(
                    word(status),
                    all.stream().filter(it -> it.status() == status).count());
        }
        RehearsalReport rehearsal = report.rehearsal();
        Map<String, @Nullable Object> object = Json.object(
                "format",
                FORMAT,
                "noop",
                report.preview(),
                "rehearsal",
                rehearsal != null,
                "run",
                rehearsal == null ? report.run() : null,
                "summary",
                summary,
                "resources",
                all.stream()
                        .map(result -> resource(result, diffs, rehearsal != null))
                        .toList(),
                "rolled_back",
                report.rolledBack() && report.notPutBack() == 0,
                "put_back",
                report.putBack(),
                "not_put_back",
                report.notPutBack(),
                "warnings",
                problems(report.warnings()));
        if (rehearsal != null) {
            object.put(
                    "changes_again",
                    rehearsal.changesAgain().stream()
                            .map(result -> resource(result, diffs, true))
                            .toList());
            object.put("no_second_run", rehearsal.noSecondRun());
            object.put("read_only", rehearsal.readOnly());
        }
        return object;
    }

    private static Map<String, @Nullable Object> file(CommandFile file, boolean diffs) {
        return Json.object(
                "path",
                file.path(),
                "change",
                file.change().name().toLowerCase(Locale.ROOT),
                "kind",
                file.kind().name().toLowerCase(Locale.ROOT),
                "message",
                file.message(),
                "diff",
                diffs ? file.diff() : "");
    }

    private static Map<String, @Nullable Object> resource(ResourceResult result, boolean diffs, boolean rehearsed) {
        List<String> notes =
                result.notes().stream().map(ResourceResult.Note::text).toList();
        Map<String, @Nullable Object> object = Json.object(
                "type", result.type(),
                "title", result.title(),
                "source", result.source(),
                "status", word(result.status()),
                "uncertain", result.isUncertain(),
                "message", result.message().isEmpty() ? String.join("\n", notes) : result.message(),
                "diff", diffs ? result.diff() : "",
                "millis", result.millis());
        if (rehearsed) {
            object.put(
                    "files",
                    result.files().stream().map(file -> file(file, diffs)).toList());
        }
        Json.object(
                        "doubt",
                        result.doubt(),
                        "calls",
                        result.calls().stream()
                                .map(it -> Json.object("type", it.type(), "title", it.title(), "source", it.source()))
                                .toList(),
                        "steps",
                        result.steps(),
                        "output",
                        result.output(),
                        "notes",
                        notes,
                        "remark",
                        result.remark() == ResourceResult.Remark.NONE
                                ? ""
                                : result.remark().name().toLowerCase(Locale.ROOT))
                .forEach((name, value) -> {
                    if (!"".equals(value) && !List.of().equals(value)) {
                        object.put(name, value);
                    }
                });
        return object;
    }
}
