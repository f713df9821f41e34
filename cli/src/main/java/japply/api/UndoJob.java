package japply.api;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.disk.Recovery;
import japply.catalog.journal.Event;
import japply.catalog.journal.History;
import japply.catalog.journal.PastRun;
import japply.catalog.run.Engine;
import japply.catalog.undo.Progress;
import japply.catalog.undo.Undo;
import japply.resources.services.RestoredUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the past run that is to be undone, and makes the catalog that puts its files back. */
final class UndoJob {
    private UndoJob() {}

    static Engine.Job of(History history, String run, RunOptions options, Runner runner) {
        Consumer<String> say = runner::remark;
        if (!options.preview) {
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
            runner.undoRemark("going on with the undo of run " + past.id());
        }
        List<PastRun> later = history.after(past.id(), say);
        List<PastRun> runs = new ArrayList<>(List.of(past));
        runs.addAll(later);
        Progress progress = Progress.of(runs).getOrDefault(past.id(), Progress.NONE);
        if (progress.state() == Progress.State.ROLLED_BACK) {
            runner.undoRemark("run " + past.id() + " was rolled back already; `japply history` lists earlier ones");
        }
        for (String command : Undo.commandsOf(past)) {
            runner.undoRemark("cannot take back: " + command);
        }
        if (run.isEmpty() && Undo.commandsOf(past).size() == past.events().size()) {
            runner.undoRemark("the last run changed no files; `japply history` lists earlier ones");
        }
        Undo undo = new Undo(past, options.force, finishedSteps(past, progress), later, new RestoredUnits());
        return new Engine.Job(undo.catalog(), PastRun.UNDO_OF + past.id(), "undo", undo);
    }

    /** An undone run may be undone again, unless it renamed files: a second undo would move the restored files. */
    private static Set<Integer> finishedSteps(PastRun past, Progress progress) {
        if (progress.state() != Progress.State.UNDONE) {
            return progress.steps();
        } else if (past.ownEvents().stream().anyMatch(Event.Moved.class::isInstance)) {
            throw new BadValue("run " + past.id() + " is undone already, and its renames cannot be taken back twice");
        }
        return Set.of();
    }
}
