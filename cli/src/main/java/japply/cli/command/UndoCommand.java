package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.disk.Recovery;
import japply.catalog.journal.Event;
import japply.catalog.journal.History;
import japply.catalog.journal.PastRun;
import japply.catalog.run.Engine;
import japply.catalog.undo.Progress;
import japply.catalog.undo.Undo;
import japply.cli.report.Printable;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "undo",
        description = "Put back the files of a run, by default the last.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class UndoCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run, as `japply history` lists it.")
    private String run = "";

    @Option(names = "--force", description = "Also put back files that have changed since.")
    private boolean force;

    @Override
    public int run(CommandContext context) {
        History history = context.history(context.state());
        Consumer<String> say = message -> context.invocation.err().println("japply: " + Printable.of(message));
        if (!context.flags.noop) {
            // A killed run's journal gets another name when it is filed, so that must come before it is read.
            try {
                Recovery.run(history, say);
            } catch (Failure reportedByTheRun) {
                // The run tries again, and says why it cannot.
            }
        }
        List<String> ids = history.ids();
        if (run.isEmpty() && ids.isEmpty()) {
            throw new BadValue("there is nothing to undo: no run has changed anything yet");
        }
        PastRun past = history.read(run.isEmpty() ? ids.get(ids.size() - 1) : run);
        if (run.isEmpty() && past.undoes().isPresent() && !past.putAllBack()) {
            past = history.read(past.undoes().get());
            context.console().println("going on with the undo of run " + past.id());
        }
        List<PastRun> runs = history.since(past.id(), say);
        Progress progress = Progress.of(runs).getOrDefault(past.id(), Progress.NONE);
        if (progress.state() == Progress.State.ROLLED_BACK) {
            context.console()
                    .println("run " + past.id() + " was rolled back already; `japply history` lists earlier ones");
        }
        for (String command : Undo.commandsOf(past)) {
            context.console().println("cannot take back: " + Printable.of(command));
        }
        if (run.isEmpty() && Undo.commandsOf(past).size() == past.events().size()) {
            context.console().println("the last run changed no files; `japply history` lists earlier ones");
        }
        Undo undo = new Undo(
                past,
                force,
                finishedSteps(past, progress),
                runs.stream().skip(1).toList());
        return context.apply(new Engine.Job(undo.catalog(), PastRun.UNDO_OF + past.id(), "undo", undo));
    }

    /** A run may be undone afresh, unless it passed names on: what is back under them would be taken for its work. */
    private static Set<Integer> finishedSteps(PastRun past, Progress progress) {
        if (progress.state() != Progress.State.UNDONE) {
            return progress.steps();
        } else if (past.ownEvents().stream().anyMatch(Event.Moved.class::isInstance)) {
            throw new BadValue("run " + past.id() + " is undone already, and its renames cannot be taken back twice");
        }
        return Set.of();
    }
}
