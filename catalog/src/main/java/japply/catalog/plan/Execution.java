package japply.catalog.plan;

import japply.catalog.process.Command;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command that changes something.
 *
 * @param returns the exit codes that mean success
 * @param unchangedOn the exit codes that mean success with nothing changed
 * @param sharedWords when positive: neighbours that start with the same so many words run as one command
 * @param needs the running part of the machine that it acts on, for which a rehearsal leaves it out
 */
public record Execution(
        Command command,
        List<Integer> returns,
        List<Integer> unchangedOn,
        int tries,
        Duration pause,
        Output output,
        boolean background,
        int sharedWords,
        Reach.@Nullable Part needs) {
    public Execution(
            Command command,
            List<Integer> returns,
            List<Integer> unchangedOn,
            int tries,
            Duration pause,
            Output output,
            boolean background,
            int sharedWords) {
        this(command, returns, unchangedOn, tries, pause, output, background, sharedWords, null);
    }

    public Execution needing(Reach.Part part) {
        return new Execution(command, returns, unchangedOn, tries, pause, output, background, sharedWords, part);
    }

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
