package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Secrets;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import japply.catalog.schema.Common;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Turns ended turns into outcomes without secrets, and hands them to the listener in the order of the turns. */
final class Reporter {
    private final Uncertainty uncertainty;
    private final Secrets secrets;
    private final Listener listener;
    private final Deque<Turn> unreported = new ArrayDeque<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    Reporter(Uncertainty uncertainty, Secrets secrets, Listener listener) {
        this.uncertainty = uncertainty;
        this.secrets = secrets;
        this.listener = listener;
    }

    List<Outcome> outcomes() {
        return outcomes;
    }

    void reserve(Turn turn) {
        unreported.add(turn);
    }

    void release(Turn turn) {
        unreported.remove(turn);
        reportFinished();
    }

    void reportFinished() {
        while (!unreported.isEmpty() && unreported.element().status() != null) {
            Turn turn = unreported.remove();
            try {
                Outcome outcome = outcomeOf(turn);
                listener.finished(outcome);
                outcomes.add(outcome);
            } catch (RuntimeException | Error e) {
                // The run goes on, and its result shows that the report has a gap.
                turn.abandoned();
                turn.ended(new Turn.End(
                        Status.FAILED,
                        "it ended as " + turn.end().status().word() + ", which could not be reported: "
                                + Failure.of(e).getMessage()));
                outcomes.add(outcomeOf(turn));
            }
        }
    }

    private Outcome outcomeOf(Turn turn) {
        Declaration declaration = turn.declaration();
        Turn.End end = turn.end();
        boolean hidden = declaration.isSensitive();
        List<String> steps = new ArrayList<>();
        for (String step : turn.description().steps()) {
            steps.add(secrets.redact(step));
        }
        List<Plan.Note> notes = new ArrayList<>();
        for (Plan.Note note : turn.plan().notes()) {
            notes.add(new Plan.Note(
                    note.level(), declaration.inherits(Common.SENSITIVE) ? Secrets.MASK : secrets.redact(note.text())));
        }
        List<ChangedFile> files = new ArrayList<>();
        for (ChangedFile file : turn.filesOfCommands()) {
            files.add(file.without(secrets));
        }
        return new Outcome(
                declaration,
                secrets.redact(declaration.title()),
                end.status(),
                secrets.redact(hidden ? end.message().replaceAll("(?s)`.*`", "a sensitive command") : end.message()),
                secrets.redact(uncertainty.doubtOf(turn)),
                steps,
                secrets.redactContent(turn.description().diff()),
                hidden && !end.output().isEmpty()
                        ? "(the output of a sensitive resource is not shown)"
                        : secrets.redact(end.output()),
                notes,
                end.remark(),
                turn.millis(),
                files);
    }
}
