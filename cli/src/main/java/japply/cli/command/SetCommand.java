package japply.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "set",
        description = "Set keys in a file, without a manifest.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SetCommand implements Action {

    @Parameters(index = "0", paramLabel = "FILE", description = "The file to edit; it is made if missing.")
    private Path file = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "KEY=VALUE",
            description = "Or 'KEY VALUE', for files that separate them by a blank.")
    private List<String> settings = new ArrayList<>();

    @Override
    public int run(CommandContext context) {
        return context.apply(context.japply().loadSettings(file, settings));
    }
}
