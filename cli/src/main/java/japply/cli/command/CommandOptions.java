package japply.cli.command;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Which options mean something to each command. A command accepts the others too, as scripts may pass them. */
final class CommandOptions {
    private static final String OF_MANIFESTS = "-e -P --data --facts ";
    private static final String OF_CHANGES =
            "--noop --rollback-on-failure --detailed-exitcodes --json --state-dir --no-diff --color --quiet --verbose ";

    private CommandOptions() {}

    /** The options that the command's help and completion offer. */
    static List<OptionSpec> of(CommandSpec command) {
        List<String> shared = List.of((sharedOptions(command.name()) + " --debug --help").split(" ", -1));
        return command.options().stream()
                .filter(option -> !option.inherited() || shared.contains(option.longestName()))
                .toList();
    }

    private static String sharedOptions(String command) {
        return switch (command) {
            case "set" -> OF_CHANGES + "--rehearse --network";
            case "undo" -> OF_CHANGES;
            case "validate" -> OF_MANIFESTS + "--json --color --quiet";
            case "graph" -> OF_MANIFESTS + "--noop --tags --skip-tags --state-dir --records-of --color --verbose";
            case "describe" -> "-P --data --facts";
            case "facts" -> "--facts --json";
            case "history" -> "--json --state-dir --no-diff --color";
            default -> "";
        };
    }
}
