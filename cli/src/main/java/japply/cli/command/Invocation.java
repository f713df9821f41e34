package japply.cli.command;

import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that the command takes from the process that it runs in.
 *
 * @param onInterrupt is given what to do when the process is told to stop
 */
public record Invocation(
        Map<String, String> environment,
        Path workingFolder,
        InputStream in,
        PrintStream out,
        PrintStream err,
        boolean outIsTerminal,
        boolean errIsTerminal,
        Consumer<Runnable> onInterrupt) {

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }
}
