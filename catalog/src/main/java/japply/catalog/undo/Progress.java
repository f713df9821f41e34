package japply.catalog.undo;

import japply.catalog.journal.PastRun;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * How much of a past run has been put back, by its own rollback or by later runs.
 *
 * @param steps those that are finished, each as the number of its first event
 */
public record Progress(State state, Set<Integer> steps) {
    public static final Progress NONE = new Progress(State.STANDS, Set.of());

    public enum State {
        STANDS,
        PARTLY_ROLLED_BACK,
        ROLLED_BACK,
        PARTLY_UNDONE,
        UNDONE;

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** The progress of each of these runs, by its id. They are given oldest first, up to the newest that there is. */
    public static Map<String, Progress> of(List<PastRun> runs) {
        Map<String, Progress> found = new HashMap<>();
        for (int i = runs.size() - 1; i >= 0; i--) {
            PastRun run = runs.get(i);
            Progress own = found.getOrDefault(run.id(), NONE);
            if (run.hasRollback()) {
                own = own.with(run, run.putAllBack() ? State.ROLLED_BACK : State.PARTLY_ROLLED_BACK);
            }
            found.put(run.id(), own);
            // An undo that was itself undone no longer counts.
            if (run.undoes().isPresent() && own.state == State.STANDS) {
                String target = run.undoes().get();
                found.put(
                        target,
                        found.getOrDefault(target, NONE)
                                .with(run, run.putAllBack() ? State.UNDONE : State.PARTLY_UNDONE));
            }
        }
        return found;
    }

    /** Adds the steps of an earlier attempt. The latest attempt decides the state. */
    private Progress with(PastRun attempt, State reached) {
        Set<Integer> all = new HashSet<>(steps);
        all.addAll(attempt.undoing().steps());
        return new Progress(state == State.STANDS ? reached : state, all);
    }
}
