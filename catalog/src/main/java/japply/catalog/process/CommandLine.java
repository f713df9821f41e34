package japply.catalog.process;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A program and its arguments.
 *
 * @param script the shell code, when the program is the shell
 */
public record CommandLine(List<String> words, @Nullable String script) {
    public static CommandLine shell(String script) {
        return new CommandLine(List.of("/bin/sh", "-c", script), script);
    }

    public static CommandLine of(List<String> words) {
        return new CommandLine(List.copyOf(words), null);
    }

    public Command in(Context context) {
        return new Command(this, context, null);
    }

    @Override
    public String toString() {
        return script != null ? script : words.stream().map(Quoting::word).collect(Collectors.joining(" "));
    }
}
