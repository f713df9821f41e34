package japply.cli.command;

import japply.api.SettingOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The file's format, if its name and content do not show it.")
    private @Nullable String format;

    @Option(
            names = "--section",
            paramLabel = "NAME",
            description = "The keys' section or block; repeat it for nested blocks.")
    private List<String> section = new ArrayList<>();

    @Option(
            names = "--multiple",
            description = "Set all of a key's lines, even if they differ or stand in several sections.")
    private boolean multiple;

    @Override
    public int run(CommandContext context) {
        SettingOptions options = new SettingOptions().multiple(multiple);
        if (format != null) {
            options.format(format);
        }
        if (!section.isEmpty()) {
            options.section(section);
        }
        return context.apply(context.japply().loadSettings(file, settings, options));
    }
}
