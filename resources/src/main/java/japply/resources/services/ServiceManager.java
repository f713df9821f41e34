package japply.resources.services;

import japply.catalog.process.Command;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One service, as an init system shows it. */
interface ServiceManager {
    enum Boot {
        TRUE,
        FALSE,
        MASK
    }

    boolean exists();

    boolean isRunning();

    /** Null for a service that cannot be enabled or disabled, such as a static unit. */
    @Nullable
    Boot boot();

    /** The command for start, stop or restart. */
    Command control(String action);

    List<Command> setBoot(@Nullable Boot now, Boot wanted);

    /** What has to be done before the service's own files count. */
    List<Command> preparation();
}
