package japply.catalog.apply;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Execution;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.CommandRunner;
import japply.catalog.process.Context;
import japply.catalog.process.Exit;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Runs the commands of plans: in their turn, in the background, or several neighbours as one. */
final class Commands {
    private final Machine machine;
    private final Ledger ledger;
    private final BlockingQueue<Done> done = new LinkedBlockingQueue<>();
    private int inBackground;
    private @Nullable Shared shared;

    /** How a command ended: with an exit, or else with a failure. */
    record Done(Turn turn, @Nullable Exit exit, @Nullable Failure failure, long nanos) {}

    Commands(Machine machine, Ledger ledger) {
        this.machine = machine;
        this.ledger = ledger;
    }

    /** Carries out the commands of the turn's plan, and ends the turn now or when they are done. */
    void start(Turn turn) {
        List<Execution> runs = turn.plan.executions();
        if (machine.preview) {
            if (!runs.get(0).unchangedOn().isEmpty()) {
                turn.doubt("its exit code may mean no change");
            }
            machine.leaveOut(turn);
            ledger.succeed(turn);
        } else if (runs.size() == 1 && runs.get(0).sharedWords() > 0) {
            share(turn, runs.get(0));
        } else if (runs.get(0).background()) {
            runs.forEach(run -> record(turn, run.command()));
            inBackground++;
            turn.inBackground = true;
            ledger.stepAside(turn);
            new Thread(() -> done.add(attempt(turn, runs, null))).start();
        } else {
            runs.forEach(run -> record(turn, run.command()));
            finish(attempt(turn, runs, watcherFor(turn)));
        }
    }

    private @Nullable OutputStream watcherFor(Turn turn) {
        boolean hidden =
                turn.declaration.isSensitive() || turn.plan.executions().get(0).output() == Execution.Output.NEVER;
        return hidden ? null : machine.session.listener().watcher();
    }

    private void record(Turn turn, Command command) {
        machine.session
                .journal()
                .ran(turn.declaration.isSensitive() ? turn + ", a sensitive command" : command.toString());
    }

    private Done attempt(Turn turn, List<Execution> runs, @Nullable OutputStream watcher) {
        long start = System.nanoTime();
        Exit exit = null;
        try {
            for (Execution run : runs) {
                exit = withRetries(run, watcher);
            }
            return new Done(turn, exit, null, System.nanoTime() - start);
        } catch (Failure e) {
            return new Done(turn, null, e, System.nanoTime() - start);
        }
    }

    private Exit withRetries(Execution run, @Nullable OutputStream watcher) {
        CommandRunner runner = machine.session.runner();
        Command command = run.command();
        for (int attempt = 1; ; attempt++) {
            Exit exit = runner.run(command, null, watcher);
            if (run.returns().contains(exit.code()) || run.unchangedOn().contains(exit.code())) {
                return exit;
            } else if (attempt >= run.tries()) {
                throw exit.failure(command).prefixed(run.tries() > 1 ? "after " + run.tries() + " tries, " : "");
            }
            runner.pause(run.pause());
        }
    }

    private void finish(Done result) {
        Turn turn = result.turn;
        Execution last = turn.plan.executions().get(turn.plan.executions().size() - 1);
        machine.commandRan();
        turn.nanos += result.nanos;
        if (result.failure != null) {
            ledger.fail(turn, last.output() == Execution.Output.NEVER ? result.failure.withOutput("") : result.failure);
            return;
        }
        Exit exit = requireNonNull(result.exit);
        turn.output = last.output() == Execution.Output.ALWAYS ? exit.output() : "";
        if (last.unchangedOn().contains(exit.code())) {
            ledger.finish(turn, Status.UNCHANGED, "exit " + exit.code() + " means no change");
        } else {
            ledger.succeed(turn);
        }
    }

    boolean hasBackgroundWork() {
        return inBackground > 0;
    }

    boolean hasResult() {
        return !done.isEmpty();
    }

    /** Waits for a background command and ends its turn. Edits must be on disk by now. */
    Turn awaitOne() {
        try {
            Done result = done.take();
            inBackground--;
            ledger.begin(result.turn);
            finish(result);
            return result.turn;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private void share(Turn turn, Execution run) {
        List<String> common = run.command().line().words().subList(0, run.sharedWords());
        if (shared != null && !shared.common.equals(common)) {
            shared.complete();
        }
        shared = shared != null ? shared : new Shared(common, run.command().context());
        shared.members.add(turn);
        turn.deferred = shared;
    }

    /** Runs the shared command, unless the next turn may yet join it. */
    void flushBefore(@Nullable Turn next) {
        if (shared != null
                && (next == null
                        || Gates.isGuarded(next)
                        || !next.declaration
                                .type()
                                .equals(shared.members.get(0).declaration.type()))) {
            shared.complete();
        }
    }

    private final class Shared implements Turn.Deferred {
        private final List<String> common;
        private final Context context;
        private final List<Turn> members = new ArrayList<>();

        Shared(List<String> common, Context context) {
            this.common = common;
            this.context = context;
        }

        @Override
        public void complete() {
            shared = null;
            List<String> words = new ArrayList<>(common);
            for (Turn member : members) {
                List<String> own =
                        member.plan.executions().get(0).command().line().words();
                words.addAll(own.subList(common.size(), own.size()));
            }
            Turn first = members.get(0);
            Command command = CommandLine.of(words).in(context);
            record(first, command);
            Done together = attempt(first, List.of(Execution.of(command)), watcherFor(first));
            for (Turn member : members) {
                // One by one, only the resource that is to blame fails.
                boolean retry = together.failure != null && members.size() > 1;
                finish(
                        retry
                                ? attempt(member, member.plan.executions(), watcherFor(member))
                                : new Done(member, together.exit, together.failure, together.nanos / members.size()));
            }
        }
    }
}
