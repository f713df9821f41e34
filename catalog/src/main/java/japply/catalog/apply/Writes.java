package japply.catalog.apply;

import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Plan;
import java.nio.file.Path;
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

    void validate(Turn turn) {
        validation.check(turn);
    }

    /** Notes that the turn has a say in this file, so that no later edit may undo its work. */
    void enrol(Turn turn, Path file) {
        convergence.enrol(turn, file);
    }

    /** @param authors the turns that want the changes; what there is to say about them is told of the last */
    void make(List<Turn> authors, List<Change> changes) throws Stale, Convergence.Conflict {
        Turn last = authors.get(authors.size() - 1);
        machine.checkMounts(changes);
        convergence.check(authors, changes);
        authors.forEach(refreshes::promise);
        long start = System.nanoTime();
        try {
            if (!changes.isEmpty()) {
                machine.change(changes, sensitivity::covers, last::changedFiles);
            }
        } finally {
            last.worked(System.nanoTime() - start);
        }
    }
}
