package japply.catalog.apply;

import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Common;
import org.jspecify.annotations.Nullable;

/** What is known so far about one declaration in this run. */
final class Turn {
    final Declaration declaration;

    /** Null until the outcome is final. */
    @Nullable
    Status status;

    Outcome.Remark remark = Outcome.Remark.NONE;
    Plan plan = new Plan();
    Description description = Description.NONE;
    String message = "";
    String output = "";
    long nanos;

    /** The failed resource that keeps this one's dependents from running. */
    @Nullable
    Turn blocker;

    /** Why a preview cannot be sure of this outcome, or nothing. */
    String doubt = "";

    /** Whether a preview cannot be sure of what depends on it. */
    boolean castsDoubt;

    /** Set when a guard or a condition said no; for a bundle, that holds back all inside it. */
    boolean heldBack;

    /** Whether it got past its gates, which is what {@code every} counts. */
    boolean applied;

    /** Whether the machine was changed, even if a later step failed. */
    boolean touched;

    boolean refreshed;

    /** Held back only for now, so a refresh stays owed. */
    boolean postponed;

    /** Whether it is asking something outside japply, which cannot see what a preview has only staged. */
    boolean asksOutside;

    boolean inBackground;

    /** The work that its outcome waits for. */
    @Nullable
    Deferred deferred;

    /** Work that several turns share, and that is put off until something needs its result. */
    interface Deferred {
        void complete();
    }

    Turn(Declaration declaration) {
        this.declaration = declaration;
    }

    Resource resource() {
        return declaration.resource();
    }

    void doubt(String reason) {
        doubt = doubt.isEmpty() ? reason : doubt;
        castsDoubt = true;
    }

    boolean isReportOnly() {
        return declaration.inherits(Common.NOOP);
    }

    @Override
    public String toString() {
        return declaration.toString();
    }
}
