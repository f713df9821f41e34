package japply.api;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Is told how a run is going, on japply's own threads. No text that it gets holds a secret. */
public interface RunListener {
    /**
     * Nothing can refuse the run any more.
     *
     * @param interrupt ends the running command and lets the run finish without starting more; any thread may call it
     */
    default void runStarted(int resources, Runnable interrupt) {}

    default void resourceStarted(LoadedCatalog.Member resource) {}

    /** Results come in the order of the resources' turns, each once it is final. */
    default void resourceFinished(ResourceResult result) {}

    /** Each warning comes once. */
    default void warning(Problem warning) {}

    /** Something about the run as a whole, such as what it waits for. */
    default void remark(String message) {}

    /** Something to know before an undo starts, such as a command that it cannot take back. */
    default void undoRemark(String message) {}

    /** Is asked when the current resource starts a command: what takes its output line by line, or null. */
    default @Nullable Consumer<String> commandOutput() {
        return null;
    }
}
