package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The one way from a plan to a changed file or document, for a single resource and for a batch alike. */
final class Writes {
    private final Machine machine;
    private final Convergence convergence;
    private final Validation validation;
    private final Refreshes refreshes;
    private final Sensitivity sensitivity;

    Writes(
            Machine machine,
            Convergence convergence,
            Validation validation,
            Refreshes refreshes,
            Sensitivity sensitivity) {
        this.machine = machine;
        this.convergence = convergence;
        this.validation = validation;
        this.refreshes = refreshes;
        this.sensitivity = sensitivity;
    }

    /** Makes the changes and stores the documents of a plan that is no part of a batch. */
    void carryOut(Turn turn) {
        Plan plan = turn.plan();
        if (plan.isChange()) {
            validate(turn);
            Convergence.editedFile(turn, plan.changes()).ifPresent(file -> enrol(turn, file.path()));
            try {
                make(List.of(turn), plan.changes());
            } catch (Stale e) {
                throw e.asFailure();
            } catch (Convergence.Conflict conflict) {
                throw conflict.failure();
            }
            for (Plan.Store store : plan.stores()) {
                machine.store(store, sensitivity.coversDocumentsOf(turn));
            }
        }
        convergence.enrolOwner(turn);
    }

    /** Puts back a file that must not outlast a failed command, and returns the failure with word of that. */
    Failure fallBack(Turn turn, Failure failure) {
        Entry old = turn.plan().fallback();
        if (old == null) {
            return failure;
        }
        String result = ", so " + old.path() + " was put back";
        try {
            Entry now = machine.files().entry(old.path());
            Change back =
                    new Change.Become(now, old.exists() ? now.requireFile().withContent(old.content()) : old);
            machine.change(List.of(back), sensitivity::hidesLater, remarks -> {});
        } catch (Stale | Failure e) {
            result = ", and " + old.path() + " could not be put back: " + e.getMessage();
        }
        return new Failure(failure.getMessage() + result).withOutput(failure.output());
    }

    void validate(Turn turn) {
        validation.check(turn);
    }

    /** Notes that the turn has a say in this file, so that no later edit may undo its work. */
    void enrol(Turn turn, Path file) {
        convergence.enrol(turn, file);
    }

    /** @param authors the turns that want the changes; what there is to say about them is told of the last */
    void make(List<Turn> authors, List<Change> changes) throws Stale, Convergence.Conflict {
        clear(authors, changes);
        change(changes, Collections.nCopies(changes.size(), authors.get(authors.size() - 1)), new ArrayList<>());
    }

    /** Writes several batches' files at once, which is quicker. A batch that is not written then must try alone. */
    void makeTogether(List<FileBatch> batches) {
        List<FileBatch> cleared = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        List<Turn> lastAuthors = new ArrayList<>();
        for (FileBatch batch : batches) {
            try {
                List<Turn> editors = batch.editors();
                Change change = batch.change();
                clear(editors, List.of(change));
                cleared.add(batch);
                changes.add(change);
                lastAuthors.add(editors.get(editors.size() - 1));
            } catch (Convergence.Conflict | RuntimeException | Error e) {
                // It meets the same obstacle when it tries alone, and then fails with it.
            }
        }
        List<Turn> served = new ArrayList<>();
        try {
            change(changes, lastAuthors, served);
        } catch (Stale | RuntimeException | Error e) {
            // The same holds for the batch at which the writing stopped.
        }
        cleared.subList(0, served.size()).forEach(FileBatch::markWritten);
    }

    private void clear(List<Turn> authors, List<Change> changes) throws Convergence.Conflict {
        machine.checkMounts(changes);
        convergence.check(authors, changes);
        authors.forEach(refreshes::promise);
    }

    /** @param served gets the author of each change as it is made */
    private void change(List<Change> changes, List<Turn> authors, List<Turn> served) throws Stale {
        long start = System.nanoTime();
        try {
            if (!changes.isEmpty()) {
                machine.change(changes, sensitivity::hidesLater, remarks -> {
                    Turn author = authors.get(served.size());
                    served.add(author);
                    author.changedFiles(remarks);
                });
            }
        } finally {
            long each = (System.nanoTime() - start) / Math.max(1, authors.size());
            authors.forEach(author -> author.worked(each));
        }
    }
}
