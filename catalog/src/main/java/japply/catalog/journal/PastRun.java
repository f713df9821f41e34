package japply.catalog.journal;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A run that changed something.
 *
 * @param what the manifest or command that it ran
 * @param unfinished the last events, if the run was cut short in the middle of them
 * @param damaged whether its journal lacks rows, so that it may have done more than the events tell
 */
public record PastRun(
        String id,
        String what,
        List<Event> events,
        boolean cutShort,
        List<Event> unfinished,
        boolean damaged,
        Undoing undoing) {
    /** How {@code what} begins for an undo; the id of the run that it undoes follows. */
    public static final String UNDO_OF = "undo of ";

    /**
     * What a run put back, as an undo or in its own rollback.
     *
     * @param rollbackFrom the number of the first event of its rollback, or -1 if it had none
     * @param steps those that were finished, each as the number of its first event
     */
    public record Undoing(int rollbackFrom, Set<Integer> steps, boolean incomplete) {
        static final Undoing NONE = new Undoing(-1, Set.of(), false);
    }

    public boolean hasRollback() {
        return undoing.rollbackFrom >= 0;
    }

    /** What it did before its rollback, if it had one. */
    public List<Event> ownEvents() {
        return hasRollback() ? events.subList(0, undoing.rollbackFrom) : events;
    }

    /** The run that this one undid. An undo that was rolled back undid nothing. */
    public Optional<String> undoes() {
        return what.startsWith(UNDO_OF) && !hasRollback()
                ? Optional.of(what.substring(UNDO_OF.length()))
                : Optional.empty();
    }

    /** Whether its undo or rollback is known to have put everything back. */
    public boolean putAllBack() {
        return !cutShort && !undoing.incomplete;
    }
    /** The local time, from the id, which is in UTC. */
    public LocalDateTime time() {
        return LocalDateTime.parse(id.substring(0, 15), DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"))
                .atOffset(ZoneOffset.UTC)
                .atZoneSameInstant(ZoneId.systemDefault())
                .toLocalDateTime();
    }
}
