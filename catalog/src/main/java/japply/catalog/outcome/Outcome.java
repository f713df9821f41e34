package japply.catalog.outcome;

import japply.catalog.graph.Declaration;
import japply.catalog.plan.Plan;
import java.util.List;

/**
 * The record of one resource's turn. The console, the JSON and the exit code are views of these. No text in it holds
 * a secret.
 *
 * @param doubt why a preview cannot be sure of it, or nothing
 * @param steps one line for each of several changes
 * @param output what its command printed, if that is to be shown
 * @param remark how it stands apart from others of its status
 * @param files what its commands changed, which only a rehearsal can see
 */
public record Outcome(
        Declaration declaration,
        String title,
        Status status,
        String message,
        String doubt,
        List<String> steps,
        String diff,
        String output,
        List<Plan.Note> notes,
        Remark remark,
        long millis,
        List<ChangedFile> files) {

    public enum Remark {
        NONE,
        /** Unchanged, but only because it has {@code noop: true}. */
        WOULD_CHANGE,
        /** Failed, with {@code ignore_failure}. */
        IGNORED,
        /** Skipped for its tags. */
        FILTERED
    }

    public boolean isUncertain() {
        return !doubt.isEmpty();
    }

    public String label() {
        return declaration.type() + "[" + title + "]";
    }
}
