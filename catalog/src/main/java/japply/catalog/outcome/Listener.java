package japply.catalog.outcome;

import japply.catalog.Warning;
import japply.catalog.graph.Declaration;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Is told how a run is going. */
public interface Listener {
    /** A resource's turn begins. */
    void started(Declaration declaration);

    /** Outcomes come in the order of the turns, each once it is final. */
    void finished(Outcome outcome);

    /** Something about the run as a whole, such as what it waits for. */
    void remark(String message);

    /** A likely slip that is not part of one resource's outcome. The same one may come twice. */
    void warn(Warning warning);

    /** Takes a command's output as it comes; null if nobody is watching. */
    @Nullable
    OutputStream watcher();
}
