package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.schema.Common;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ends turns: passes on failures and refreshes, has what later runs need kept, and has each outcome reported. */
final class Outcomes {
    private final Turns turns;
    private final Uncertainty uncertainty;
    private final Refreshes refreshes;
    private final OutcomeRecords records;
    private final Reporter reporter;
    private @Nullable Turn firstFailure;

    /** The failure because of which a package is not installed. */
    private @Nullable Turn packageFailure;

    Outcomes(Turns turns, Uncertainty uncertainty, Refreshes refreshes, OutcomeRecords records, Reporter reporter) {
        this.turns = turns;
        this.uncertainty = uncertainty;
        this.refreshes = refreshes;
        this.records = records;
        this.reporter = reporter;
    }

    @Nullable
    Turn firstFailure() {
        return firstFailure;
    }

    /** Reserves the turn's place in the report. */
    void begin(Turn turn) {
        reporter.reserve(turn);
    }

    /** Gives that place up, so that what follows is reported while this turn is still at work. */
    void stepAside(Turn turn) {
        reporter.release(turn);
    }

    /** Does some of a turn's work. Whatever that throws fails this turn and no other. */
    void attempt(Turn turn, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            fail(turn, Failure.of(e));
        }
    }

    /** Takes over failure and doubt from what the node waits for. Returns whether a failure blocks it. */
    boolean isBlocked(Node node) {
        Turn turn = turns.of(node);
        for (Edge edge : node.incoming()) {
            Turn earlier = turns.of(edge.from());
            Turn blocker = earlier.blocker();
            if (blocker != null && edge.reason() != Edge.Reason.WHEN) {
                turn.blockedBy(blocker);
            }
            uncertainty.dependsOn(turn, earlier);
        }
        return turn.blocker() != null;
    }

    /** A turn that its tags leave out still passes on a failure to what depends on it. */
    void filter(Turn turn) {
        isBlocked(turn.declaration().start());
        finish(turn, new Turn.End(Status.SKIPPED, Outcome.Remark.FILTERED, "left out by its tags", ""));
    }

    void skip(Turn turn) {
        turn.abandoned();
        finish(turn, new Turn.End(Status.SKIPPED, "because " + turn.blocker() + " failed"));
    }

    /** Skips a plan that makes a file unasked after a package has failed: dpkg would keep that stub over its own file. */
    boolean skipStub(Turn turn, Plan plan) {
        if (packageFailure == null || !plan.isStub()) {
            return false;
        } else if (packageFailure.blocker() == null) {
            // The manifest asked with ignore_failure that nothing be skipped.
            plan.say(
                    Level.WARNING,
                    packageFailure + " failed, and if " + turn.declaration().path()
                            + " is one of its files, this one will stay in its place (create: true says that it is not)");
            return false;
        }
        turn.blockedBy(packageFailure);
        finish(
                turn,
                new Turn.End(
                        Status.SKIPPED,
                        "because " + turn.blocker() + " failed, and "
                                + turn.declaration().path()
                                + " may be a package's file (create: true makes it all the same)"));
        return true;
    }

    void fail(Turn turn, Failure failure) {
        turn.abandoned();
        if (uncertainty.excuses(failure, turn)) {
            uncertainty.notPlanned(turn);
            if (failure.isAboutAnInput()) {
                turn.plan()
                        .say(
                                Level.WARNING,
                                failure.getMessage() + ", so the real run fails unless a command above makes it");
            }
            finish(
                    turn,
                    new Turn.End(
                            turn.isReportOnly() ? Status.UNCHANGED : Status.CHANGED,
                            "cannot be previewed: " + failure.getMessage()));
        } else if (uncertainty.isCutOff(failure, turn)) {
            finish(
                    turn,
                    new Turn.End(
                            turn.isReportOnly() ? Status.UNCHANGED : Status.CHANGED,
                            Outcome.Remark.NONE,
                            "cannot be rehearsed: " + failure.getMessage(),
                            failure.output()));
        } else if (turn.isReportOnly() && failure.isAboutSomethingMissing()) {
            finish(
                    turn,
                    new Turn.End(
                            Status.UNCHANGED,
                            Outcome.Remark.WOULD_CHANGE,
                            "it is not as declared: " + failure.getMessage(),
                            ""));
        } else {
            finish(turn, failed(turn, uncertainty.explain(failure), failure.output()));
        }
    }

    private static Turn.End failed(Turn turn, String message, String output) {
        boolean ignored = turn.declaration().inherits(Common.IGNORE_FAILURE);
        return new Turn.End(Status.FAILED, ignored ? Outcome.Remark.IGNORED : Outcome.Remark.NONE, message, output);
    }

    /** Ends the turn of a resource with {@code noop: true}. */
    void onlyReport(Turn turn) {
        Outcome.Remark remark = turn.plan().isChange() ? Outcome.Remark.WOULD_CHANGE : Outcome.Remark.NONE;
        finish(turn, new Turn.End(Status.UNCHANGED, remark, turn.description().summary(), ""));
    }

    void succeed(Turn turn) {
        succeed(turn, "");
    }

    /** Ends a turn whose plan was carried out. */
    void succeed(Turn turn, String output) {
        boolean changed = turn.plan().isChange();
        StringBuilder message = new StringBuilder(turn.description().summary());
        if (changed && refreshes.isOwedByAnEarlierRun(turn)) {
            message.append(", a refresh owed by an earlier run");
        }
        for (String remark : turn.remarks()) {
            message.append(message.isEmpty() ? "" : "; ").append(remark);
        }
        finish(
                turn,
                new Turn.End(
                        changed ? Status.CHANGED : Status.UNCHANGED, Outcome.Remark.NONE, message.toString(), output));
    }

    /** Ends a turn as its twin ended. That is reported already, unless a failure was ignored only there. */
    void takeOver(Turn turn, Turn twin) {
        uncertainty.dependsOn(turn, twin);
        Turn.End end = twin.end();
        if (end.status() == Status.FAILED) {
            end = failed(turn, end.message(), end.output());
            if (twin.end().remark() == Outcome.Remark.IGNORED && end.remark() != Outcome.Remark.IGNORED) {
                begin(turn);
            }
        } else if (end.status() == Status.CHANGED) {
            refreshes.promise(turn);
        }
        turn.ended(end);
        refreshes.finished(turn);
        conclude(turn, end);
    }

    /** A bundle only sums up its members, whose failures are reported and block on their own. */
    void finishBundle(Turn bundle, Status status) {
        bundle.ended(new Turn.End(status, ""));
        try {
            records.leave(bundle);
        } catch (RuntimeException | Error e) {
            begin(bundle);
            conclude(bundle, failed(bundle, Failure.of(e).getMessage(), ""));
        }
    }

    void finish(Turn turn, Turn.End end) {
        turn.ended(end);
        try {
            if (!turn.declaration().isBundle()) {
                refreshes.finished(turn);
            }
            records.leave(turn);
        } catch (RuntimeException | Error e) {
            String before = end.message().isEmpty() ? "" : end.message() + ", but then: ";
            turn.ended(failed(turn, before + Failure.of(e).getMessage(), end.output()));
        }
        conclude(turn, turn.end());
    }

    private void conclude(Turn turn, Turn.End end) {
        turn.ended(end);
        boolean failed = end.status() == Status.FAILED;
        if (failed && end.remark() != Outcome.Remark.IGNORED) {
            turn.blockedBy(turn);
            firstFailure = Objects.requireNonNullElse(firstFailure, turn);
        }
        if ((failed || turn.blocker() != null)
                && !turn.declaration().isBundle()
                && turn.resource().bringsFiles()) {
            packageFailure =
                    Objects.requireNonNullElse(turn.blocker(), Objects.requireNonNullElse(packageFailure, turn));
        }
        reporter.reportFinished();
    }
}
