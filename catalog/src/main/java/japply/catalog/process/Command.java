package japply.catalog.process;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that it takes to start a process. Without {@code input} it reads nothing. */
public record Command(
        CommandLine line, Context context, @Nullable Supplier<byte[]> input) {
    /** A call of a system tool, whose output can be parsed. */
    public static Command tool(String... words) {
        return tool(List.of(words));
    }

    public static Command tool(List<String> words) {
        return CommandLine.of(words).in(Context.forTools());
    }

    public Command reading(byte[] bytes) {
        return new Command(line, context, () -> bytes);
    }

    @Override
    public String toString() {
        return line.toString();
    }
}
