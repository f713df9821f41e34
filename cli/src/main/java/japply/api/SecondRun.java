package japply.api;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Refusal;
import japply.catalog.Secrets;
import japply.catalog.Warning;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Report;
import japply.catalog.outcome.Status;
import japply.catalog.rehearsal.Copy;
import japply.catalog.run.Engine;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads and runs a rehearsal's manifests again, unseen, to find the resources that do not settle. */
final class SecondRun implements Listener {
    private SecondRun() {}

    /** @param start runs a job with a listener, and gives no report if it was interrupted */
    static RehearsalReport after(
            Report first,
            Copy copy,
            @Nullable Supplier<Engine.Job> reload,
            BiFunction<Engine.Job, Listener, Optional<Report>> start,
            Secrets secrets) {
        List<String> readOnly = copy.with(Copy.Treatment.READ_ONLY).stream()
                .map(mount -> mount.point().toString())
                .toList();
        if (reload == null || first.rolledBack()) {
            return new RehearsalReport(
                    readOnly, List.of(), reload == null ? "an undo is made once" : "the first was rolled back");
        }
        try {
            return start.apply(reload.get(), new SecondRun())
                    .map(second -> new RehearsalReport(readOnly, restless(first, second, secrets), ""))
                    .orElseGet(() -> new RehearsalReport(readOnly, List.of(), "the rehearsal was interrupted"));
        } catch (Refusal | BadValue | Failure e) {
            Problem problem = PlainRecords.problems(e, secrets).get(0);
            return new RehearsalReport(
                    readOnly,
                    List.of(),
                    "it was refused: " + (problem.source() == null ? "" : problem.source() + ": ") + problem.message());
        }
    }

    private static List<ResourceResult> restless(Report first, Report second, Secrets secrets) {
        Set<String> failedBefore = new HashSet<>();
        for (Outcome outcome : first.outcomes()) {
            if (outcome.status() == Status.FAILED) {
                failedBefore.add(outcome.declaration().identity());
            }
        }
        return second.outcomes().stream()
                .filter(outcome -> outcome.status() == Status.FAILED
                        ? !failedBefore.contains(outcome.declaration().identity())
                        : outcome.status() == Status.CHANGED && !outcome.isUncertain())
                .map(outcome -> PlainRecords.result(outcome, secrets))
                .toList();
    }

    @Override
    public void started(Declaration declaration) {}

    @Override
    public void finished(Outcome outcome) {}

    @Override
    public void remark(String message) {}

    @Override
    public void warn(Warning warning) {}

    @Override
    public @Nullable OutputStream watcher() {
        return null;
    }
}
