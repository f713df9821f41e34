package japply.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param run its id, by which it can be undone if it is {@code recorded}
 * @param recorded whether the history has it, which takes a real run that changed something
 * @param failed whether a resource failed without {@code ignore_failure}, or a file could not be put back
 * @param rolledBack whether a rollback was made, or in a preview would be
 * @param rollback the results of the rollback's steps
 * @param putBack how many files an undo or a rollback put back
 * @param notPutBack how many files it had to leave
 * @param remarks what was said about the run as a whole
 * @param rehearsal null unless the run was made in a throw-away copy of the machine
 */
public record RunReport(
        String run,
        boolean preview,
        boolean recorded,
        boolean failed,
        List<ResourceResult> resources,
        boolean rolledBack,
        List<ResourceResult> rollback,
        int putBack,
        int notPutBack,
        List<Problem> warnings,
        List<String> remarks,
        @Nullable RehearsalReport rehearsal) {
    public RunReport(
            String run,
            boolean preview,
            boolean recorded,
            boolean failed,
            List<ResourceResult> resources,
            boolean rolledBack,
            List<ResourceResult> rollback,
            int putBack,
            int notPutBack,
            List<Problem> warnings,
            List<String> remarks) {
        this(
                run,
                preview,
                recorded,
                failed,
                resources,
                rolledBack,
                rollback,
                putBack,
                notPutBack,
                warnings,
                remarks,
                null);
    }
    /** How many of the {@link #resources} have this status. */
    public int count(ResourceResult.Status status) {
        int count = 0;
        for (ResourceResult result : resources) {
            count += result.status() == status ? 1 : 0;
        }
        return count;
    }
}
