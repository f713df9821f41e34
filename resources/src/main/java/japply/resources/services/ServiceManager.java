package japply.resources.services;

import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.util.List;
import java.util.Optional;

/** One service, as an init system shows it. */
interface ServiceManager {
    enum Boot {
        TRUE,
        FALSE,
        MASK
    }

    enum Activity {
        RUNNING,
        STOPPED,
        /** On its way up, or waiting for its next try after a crash. */
        STARTING,
        STOPPING
    }

    /** The same service, with nothing remembered of earlier answers. */
    ServiceManager askedAgain(View view);

    boolean exists();

    Activity activity();

    /** Whether a service that was just started has survived its first moments. */
    boolean staysUp();

    /** The state, in words for a failure. */
    String describe();

    /** The command for start, stop, restart or reload. */
    Command control(String action);

    /** The commands that make it so; none if it is so already. */
    List<Command> setBoot(Boot wanted);

    /** Fails if the service is barred from starting. */
    default void requireStartable() {}

    /** Fails if the service is known to have no way to reload. */
    default void requireReloadable() {}

    /** What has to be done before the service's own files count. */
    default Optional<Plan> preparation() {
        return Optional.empty();
    }
}
