package japply.catalog.plan;

import japply.catalog.process.Command;
import java.time.Duration;
import java.util.List;

/**
 * A command that changes something.
 *
 * @param returns the exit codes that mean success
 * @param unchangedOn the exit codes that mean success with nothing changed
 * @param sharedWords when positive: neighbours that start with the same so many words run as one command
 */
public record Execution(
        Command command,
        List<Integer> returns,
        List<Integer> unchangedOn,
        int tries,
        Duration pause,
        Output output,
        boolean background,
        int sharedWords) {

    /** When the command's output is shown. */
    public enum Output {
        ALWAYS,
        ON_FAILURE,
        NEVER
    }

    public static Execution of(Command command) {
        return sharing(command, 0);
    }

    public static Execution sharing(Command command, int sharedWords) {
        return new Execution(command, List.of(0), List.of(), 1, Duration.ZERO, Output.ON_FAILURE, false, sharedWords);
    }
}
