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

    Path home() {
        return workingFolder.resolve(variable("HOME").orElse(System.getProperty("user.home", "/")));
    }

    /** japply's folder under an XDG base folder. */
    Path xdg(String variable, String inHome) {
        return variable(variable)
                .filter(value -> value.startsWith("/"))
                .map(Path::of)
                .orElse(home().resolve(inHome))
                .resolve("japply");
    }
}
