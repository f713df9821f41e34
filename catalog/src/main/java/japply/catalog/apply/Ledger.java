package japply.catalog.apply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.Secrets;
import japply.catalog.Warning;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import japply.catalog.schema.Common;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes outcomes final: passes on refreshes, keeps what later runs need, and reports in the order of the turns. */
final class Ledger {
    final List<Turn> turns = new ArrayList<>();
    final Refreshes refreshes;
    final Traces traces;

    private final Machine machine;
    private final Deque<Turn> unreported = new ArrayDeque<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    private @Nullable Turn firstFailure;
    private @Nullable Turn missingPackage;

    Ledger(Catalog catalog, Machine machine) {
        this.machine = machine;
        for (Declaration declaration : catalog.declarations()) {
            turns.add(new Turn(declaration));
        }
        refreshes = new Refreshes(turns, machine);
        traces = new Traces(catalog, machine);
    }

    Turn turn(Declaration declaration) {
        return turns.get(declaration.id());
    }

    List<Outcome> outcomes() {
        return outcomes;
    }

    @Nullable
    Turn firstFailure() {
        return firstFailure;
    }

    /** Reserves the turn's place in the report. */
    void begin(Turn turn) {
        unreported.add(turn);
    }

    /** Gives the place up, so that what follows is reported while this one is still at work. */
    void stepAside(Turn turn) {
        unreported.remove(turn);
        report();
    }

    /** Takes over failure and doubt from what the node waits for; true if that blocks it. */
    boolean inherit(Node node) {
        Turn turn = turn(node.declaration());
        for (Edge edge : node.incoming()) {
            Turn earlier = turn(edge.from().declaration());
            if (turn.blocker == null && edge.reason() != Edge.Reason.WHEN) {
                turn.blocker = earlier.blocker;
            }
            if (earlier.castsDoubt && earlier != turn) {
                turn.doubt(earlier.doubt.isEmpty() ? earlier + " was not run" : earlier.doubt);
            }
        }
        return turn.blocker != null;
    }

    /** A stub would later take the place of the package's own configuration file for good. Returns whether it is skipped. */
    boolean skipStub(Turn turn) {
        if (missingPackage == null || !turn.plan.isStub()) {
            return false;
        }
        turn.blocker = missingPackage.blocker;
        finish(
                turn,
                Status.SKIPPED,
                "because " + turn.blocker + " failed, and " + turn.declaration.path()
                        + " may be a package's file (create: true makes it all the same)");
        return true;
    }

    void skip(Turn turn) {
        turn.description = Description.NONE;
        finish(turn, Status.SKIPPED, "because " + turn.blocker + " failed");
    }

    void fail(Turn turn, Failure failure) {
        boolean preventable = machine.couldHavePrevented(failure, turn);
        turn.description = Description.NONE;
        if (preventable) {
            machine.leaveOut(turn);
            finish(
                    turn,
                    turn.isReportOnly() ? Status.UNCHANGED : Status.CHANGED,
                    "cannot be previewed: " + failure.getMessage());
        } else {
            turn.output = failure.output();
            finish(turn, Status.FAILED, failure.getMessage());
        }
    }

    /** Ends a turn whose plan was carried out. */
    void succeed(Turn turn) {
        boolean changed = turn.plan.isChange();
        boolean owed = changed && refreshes.isOwedByAnEarlierRun(turn);
        String summary = turn.description.summary() + (owed ? ", a refresh owed by an earlier run" : "");
        finish(turn, changed ? Status.CHANGED : Status.UNCHANGED, summary + turn.message);
    }

    /** A bundle only sums up its members, whose failures are reported and block on their own. */
    void finishBundle(Turn bundle, Status status) {
        bundle.status = status;
        bundle.message = "";
        try {
            traces.leave(bundle);
        } catch (Failure e) {
            begin(bundle);
            bundle.applied = false;
            finish(bundle, Status.FAILED, e.getMessage());
        }
    }

    void finish(Turn turn, Status status, String message) {
        turn.status = status;
        turn.message = message;
        turn.deferred = null;
        try {
            if (!turn.declaration.isBundle()) {
                refreshes.finished(turn);
            }
            traces.leave(turn);
        } catch (Failure e) {
            turn.status = Status.FAILED;
            turn.message = (message.isEmpty() ? "" : message + ", but then: ") + e.getMessage();
        }
        if (turn.status == Status.FAILED) {
            noteFailure(turn);
        }
        if (turn.blocker != null
                && !turn.declaration.isBundle()
                && turn.resource().bringsFiles()) {
            missingPackage = turn;
        }
        if (turn.remark == Outcome.Remark.FILTERED && turn.refreshed) {
            machine.session
                    .listener()
                    .warn(new Warning(
                            turn.declaration.source(),
                            turn + " is owed a refresh, but its tags leave it out",
                            "the next run that includes it does the refresh"));
        }
        report();
    }

    private void noteFailure(Turn turn) {
        if (turn.declaration.inherits(Common.IGNORE_FAILURE)) {
            turn.remark = Outcome.Remark.IGNORED;
        } else {
            turn.blocker = requireNonNullElse(turn.blocker, turn);
            firstFailure = requireNonNullElse(firstFailure, turn);
        }
    }

    private void report() {
        while (!unreported.isEmpty() && unreported.element().status != null) {
            Turn turn = unreported.remove();
            Outcome outcome = outcomeOf(turn);
            outcomes.add(outcome);
            machine.session.listener().finished(outcome);
        }
    }

    private Outcome outcomeOf(Turn turn) {
        Secrets secrets = machine.session.secrets();
        boolean hidden = turn.declaration.isSensitive();
        List<String> steps = new ArrayList<>(turn.description.steps());
        steps.replaceAll(secrets::redact);
        List<Plan.Note> notes = new ArrayList<>(turn.plan.notes());
        notes.replaceAll(note -> new Plan.Note(
                note.level(),
                turn.declaration.inherits(Common.SENSITIVE) ? Secrets.MASK : secrets.redact(note.text())));
        return new Outcome(
                turn.declaration,
                secrets.redact(turn.declaration.title()),
                requireNonNull(turn.status),
                secrets.redact(hidden ? turn.message.replaceAll("(?s)`.*`", "a sensitive command") : turn.message),
                secrets.redact(turn.doubt),
                steps,
                secrets.redactContent(turn.description.diff()),
                hidden && !turn.output.isEmpty()
                        ? "(the output of a sensitive resource is not shown)"
                        : secrets.redact(turn.output),
                notes,
                turn.remark,
                turn.nanos / 1_000_000);
    }
}
