package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.machine.Findings;
import japply.catalog.machine.Machine;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Plan;
import japply.catalog.process.Exit;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the commands of a plan, and ends the turn by how they went. */
final class Commands {
    /** How commands went: with an exit, with a failure, or with neither if the machine left them out. */
    record Result(Turn turn, @Nullable Exit exit, @Nullable Failure failure, long nanos, Findings findings) {
        Result(Turn turn, @Nullable Exit exit, @Nullable Failure failure, long nanos) {
            this(turn, exit, failure, nanos, Findings.NONE);
        }
    }

    private final Machine machine;
    private final Planner planner;
    private final Writes writes;
    private final Outcomes outcomes;
    private final Uncertainty uncertainty;
    private final Sensitivity sensitivity;
    private final Listener listener;

    Commands(
            Machine machine,
            Planner planner,
            Writes writes,
            Outcomes outcomes,
            Uncertainty uncertainty,
            Sensitivity sensitivity,
            Listener listener) {
        this.sensitivity = sensitivity;
        this.machine = machine;
        this.planner = planner;
        this.writes = writes;
        this.outcomes = outcomes;
        this.uncertainty = uncertainty;
        this.listener = listener;
    }

    void run(Turn turn) {
        finish(attempt(turn, turn.plan().executions()));
    }

    /** Runs the commands that a resource needs before it can plan. */
    void runPreparation(Turn turn, Plan.Preparation preparation) {
        if (!planner.startsPreparing(preparation)) {
            throw new IllegalStateException(turn + " asks again for " + preparation.name());
        }
        Result result = attempt(turn, preparation.executions());
        if (result.failure != null) {
            planner.failedToPrepare(preparation);
            throw result.failure;
        } else if (result.exit == null) {
            uncertainty.leftOut(turn);
        }
        for (Execution execution : preparation.executions()) {
            turn.remarked((result.exit == null ? "would first run `" : "first ran `") + execution.command() + "`");
        }
    }

    /** Runs commands on a turn's behalf, without ending it. It never throws. */
    Result attempt(Turn turn, List<Execution> executions) {
        try {
            boolean hidden =
                    turn.declaration().isSensitive() || executions.get(0).output() == Execution.Output.NEVER;
            Optional<Machine.Job> job = prepare(turn, executions, hidden ? null : listener.watcher());
            Result result = job.isPresent() ? resultOf(turn, job.get()) : new Result(turn, null, null, 0);
            machine.afterCommand();
            takeNote(result);
            return result;
        } catch (RuntimeException | Error e) {
            return new Result(turn, null, Failure.of(e), 0);
        }
    }

    /** What another thread is to call; that never throws. If the machine leaves commands out, the turn is ended here. */
    Optional<Supplier<Result>> prepareForBackground(Turn turn) {
        Optional<Machine.Job> job = prepare(turn, turn.plan().executions(), null);
        if (job.isEmpty()) {
            finish(new Result(turn, null, null, 0));
            return Optional.empty();
        }
        return Optional.of(() -> resultOf(turn, job.get()));
    }

    private Optional<Machine.Job> prepare(Turn turn, List<Execution> executions, @Nullable OutputStream watcher) {
        return machine.prepare(
                executions,
                command -> turn.declaration().isSensitive() ? turn + ", a sensitive command" : command.toString(),
                watcher);
    }

    private static Result resultOf(Turn turn, Machine.Job job) {
        long start = System.nanoTime();
        try {
            return new Result(turn, job.run(), null, System.nanoTime() - start, job.findings());
        } catch (Throwable e) {
            return new Result(turn, null, Failure.of(e), System.nanoTime() - start, job.findings());
        }
    }

    private void takeNote(Result result) {
        Turn turn = result.turn;
        Findings findings = result.findings;
        for (ChangedFile file : findings.files()) {
            turn.commandChanged(sensitivity.hides(file, turn) ? file.asSensitive() : file);
        }
        if (findings.shared() && !findings.files().isEmpty()) {
            turn.remarked("another command ran at the same time, so their files may be mixed up");
        }
        if (!findings.doubt().isEmpty()) {
            uncertainty.outOfReach(turn, findings.doubt());
        }
        if (findings.incomplete()) {
            uncertainty.notRehearsed(turn);
        }
    }

    void finish(Result result) {
        Turn turn = result.turn;
        List<Execution> executions = turn.plan().executions();
        Execution last = executions.get(executions.size() - 1);
        turn.worked(result.nanos);
        outcomes.attempt(turn, () -> {
            if (last.background()) {
                machine.afterCommand();
                takeNote(result);
            }
            if (result.failure != null) {
                Failure failure = writes.fallBack(turn, result.failure);
                throw last.output() == Execution.Output.NEVER ? failure.withOutput("") : failure;
            } else if (result.exit == null) {
                leftOut(turn, last);
            } else if (result.findings.incomplete()) {
                outcomes.succeed(turn);
            } else {
                ran(turn, last, result.exit);
            }
        });
    }

    private void leftOut(Turn turn, Execution last) {
        if (!last.unchangedOn().isEmpty()) {
            uncertainty.doubt(turn, "its exit code may mean no change");
        }
        uncertainty.leftOut(turn);
        outcomes.succeed(turn);
    }

    private void ran(Turn turn, Execution last, Exit exit) {
        String output = last.output() == Execution.Output.ALWAYS ? exit.output() : "";
        turn.ranCommands();
        planner.confirm(turn);
        if (last.unchangedOn().contains(exit.code())) {
            outcomes.finish(
                    turn,
                    new Turn.End(
                            Status.UNCHANGED, Outcome.Remark.NONE, "exit " + exit.code() + " means no change", output));
        } else {
            outcomes.succeed(turn, output);
        }
    }
}
