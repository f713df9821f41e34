package japply.catalog.plan;

import japply.catalog.process.Command;
import java.time.Duration;
import java.util.function.Supplier;

/** The world outside japply's own picture of the files: programs, services and servers. */
public interface Outside {
    /** Runs a command that changes nothing on the machine. */
    Answer ask(Command command);

    /** Works out an answer once for all resources, and again after anything on the machine has changed. */
    <T> T once(String key, Class<T> type, Supplier<T> compute);

    /** Sleeps. Returns false if waiting is of no use, as in a preview, or if the run is interrupted. */
    boolean waitFor(Duration duration);

    /** Notes that the plan rests on an answer that any change which a preview left out might bear on. */
    void restsOnChanges(String reader);
}
