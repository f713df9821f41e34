package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.plan.Reach;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.resources.services.ServiceManager.Activity;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a service runs, before its commands and after them.
 *
 * @param status the manifest's own command for that, or null to ask the service's manager
 */
record Liveness(String name, @Nullable Command status) {
    private static final int STATUS_TRIES = 10;
    private static final Duration STATUS_PAUSE = Duration.ofMillis(200);

    /** A script may return before its daemon has come or gone, so the answer gets a little time to change. */
    void confirm(Action action, ServiceManager before, View view) {
        Activity wanted = action == Action.STOPPED ? Activity.STOPPED : Activity.RUNNING;
        boolean askedSystemd = before instanceof Systemd && status == null;
        int tries = askedSystemd ? 1 : STATUS_TRIES;
        ServiceManager manager = before.askedAgain(view);
        while (activity(manager, view) != wanted) {
            if (--tries == 0 || !view.outside().waitFor(STATUS_PAUSE)) {
                throw notAsDeclared(action, manager);
            }
        }
        if (askedSystemd && wanted == Activity.RUNNING && !manager.staysUp()) {
            throw notAsDeclared(action, manager);
        }
    }

    private Failure notAsDeclared(Action action, ServiceManager manager) {
        return new Failure(name + " was " + action + ", but "
                + (action == Action.STOPPED ? "still runs: " : "does not keep running: ")
                + (status != null ? "so says `" + status + "`" : manager.describe()));
    }

    /** A rehearsal cannot see what the machine runs. There, only a service that it has started itself is known to run. */
    Activity atFirst(ServiceManager manager, boolean hasEnsure, View view) {
        Activity seen = activity(manager, view);
        Reach.Part witness = manager instanceof Systemd && status == null ? Reach.Part.SYSTEMD : Reach.Part.PROCESSES;
        if (seen != Activity.STOPPED || !view.lacks(witness)) {
            return seen;
        }
        view.restsOn(witness);
        return witness == Reach.Part.SYSTEMD && !hasEnsure ? Activity.RUNNING : seen;
    }

    private Activity activity(ServiceManager manager, View view) {
        if (status != null) {
            return InitScript.askStatus(status, view);
        }
        return manager.exists() ? manager.activity() : Activity.STOPPED;
    }
}
