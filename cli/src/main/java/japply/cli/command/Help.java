package japply.cli.command;

import japply.cli.describe.ParameterHelp;
import japply.cli.support.Locations;
import japply.cli.support.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Answers {@code --help}: with the parameters of the manifests, if they declare any, and else with the options. */
final class Help {
    private Help() {}

    static String of(CommandLine command, List<String> manifests, CommandContext context) {
        if (manifests.isEmpty() && context.flags.code.isEmpty()) {
            return usage(command);
        }
        Locations locations = new Locations(context.invocation.environment(), context.invocation.workingFolder(), null);
        ParameterHelp help = new ParameterHelp(locations.home());
        manifests.forEach(name -> help.addFile(locations.resolve(Path.of(name))));
        List<String> call = new ArrayList<>(manifests);
        if (!context.flags.code.isEmpty()) {
            help.addCode("-e", String.join("\n", context.flags.code), locations.workingFolder());
            call.add("-e CODE");
        }
        return Printable.of(context.japply()
                .redact(
                        help.hasParameters()
                                ? help.text("japply " + String.join(" ", call))
                                : usage(command) + help.gaps()));
    }

    private static String usage(CommandLine command) {
        command.getHelpSectionMap()
                .put(
                        CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                        help -> help.optionListExcludingGroups(CommandOptions.of(help.commandSpec())));
        return command.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
