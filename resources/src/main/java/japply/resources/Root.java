package japply.resources;

import japply.catalog.Failure;
import japply.catalog.plan.Plan;
import japply.catalog.posix.Self;

/** For the types whose commands only root may run, so that a preview fails where the real run would. */
public final class Root {
    private Root() {}

    /** Returns the plan, unless it would run commands as an ordinary user. */
    public static Plan require(String type, Plan plan) {
        if (!Self.isRoot() && (!plan.executions().isEmpty() || plan.preparation() != null)) {
            throw new Failure(type + " needs root" + (plan.summary().isEmpty() ? "" : " for this: " + plan.summary()));
        }
        return plan;
    }
}
