package japply.catalog.outcome;

import java.util.List;

/**
 * How a run ended; it is {@code recorded} if the history has it.
 *
 * @param outcomes its own, and then those of its rollback
 * @param own how many of the outcomes are its own
 */
public record Report(
        String run,
        boolean noop,
        List<Outcome> outcomes,
        boolean rolledBack,
        boolean recorded,
        int own,
        PutBack putBack) {
    public int count(Status status) {
        int count = 0;
        for (Outcome outcome : outcomes) {
            count += outcome.status() == status ? 1 : 0;
        }
        return count;
    }

    public boolean hasFailure() {
        return isFailure(outcomes) || putBack.left() > 0;
    }

    public static boolean isFailure(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            if (outcome.status() == Status.FAILED && outcome.remark() != Outcome.Remark.IGNORED) {
                return true;
            }
        }
        return false;
    }
}
