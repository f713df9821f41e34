package japply.catalog.process;

import japply.catalog.Failure;

/**
 * How a command ended.
 *
 * @param output the end of what it printed
 */
public record Exit(int code, String output) {
    /** The shell's codes for a program that is not there or may not be run. */
    public boolean couldNotRun() {
        return code == 126 || code == 127;
    }

    public Failure failure(Object command) {
        String message =
                "`" + command + "` " + (couldNotRun() ? "could not be run (exit " + code + ")" : "exited with " + code);
        return (couldNotRun() ? Failure.missing(message) : new Failure(message)).withOutput(output);
    }
}
