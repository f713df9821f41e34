package japply.resources.files;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps one plan from altering a file twice, when a tree has it under several names. */
final class Alterations {
    private final FileView files;
    private final Plan plan;
    private final Map<Object, Alteration> byFile = new HashMap<>();

    private record Alteration(Change.Become change, boolean isCopy) {}

    Alterations(FileView files, Plan plan) {
        this.files = files;
        this.plan = plan;
    }

    /** Adds a change after which a file is still a file. A copy from the source counts for more than permissions alone. */
    void add(Change.Become change, boolean isCopy) {
        Object file = files.identity(change.before().path());
        Alteration earlier = byFile.get(file);
        if (earlier == null || (isCopy && !earlier.isCopy)) {
            if (earlier != null) {
                plan.changes().remove(earlier.change);
            }
            byFile.put(file, new Alteration(change, isCopy));
            plan.add(change);
        } else if (isCopy && !agree(earlier.change.after(), change.after())) {
            throw new Failure(
                    earlier.change.before().path() + " and " + change.before().path()
                            + " are hard links to one file, but their sources differ; remove one of the two");
        }
    }

    private static boolean agree(Entry one, Entry other) {
        return one.mode() == other.mode()
                && one.uid() == other.uid()
                && one.gid() == other.gid()
                && one.content().sameAs(other.content());
    }

    /**
     * Moves the change of a file behind the removal of its other hard links, so that those are saved for undo in their
     * original state.
     */
    void putAfterRemovals() {
        for (Change change : List.copyOf(plan.changes())) {
            Alteration alteration = change.before().isFile()
                    ? byFile.get(files.identity(change.before().path()))
                    : null;
            if (alteration != null
                    && !alteration.change.equals(change)
                    && plan.changes().remove(alteration.change)) {
                plan.add(alteration.change);
            }
        }
    }
}
