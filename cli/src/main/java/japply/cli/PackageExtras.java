package japply.cli;

import japply.catalog.schema.Types;
import japply.cli.command.RootCommand;
import japply.cli.describe.Manual;
import japply.resources.all.BuiltInTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes what a package brings besides the program: the manual page, and completion for shells and IntelliJ. */
public final class PackageExtras {
    private static final String FILES = """
            .SH ENVIRONMENT
            .TP
            JAPPLY_STATE_DIR
            Where undo records and owed refreshes are kept: by default /var/lib/japply for root, and
            $XDG_STATE_HOME/japply for others.
            .TP
            JAPPLY_CACHE_DIR
            Where compiled manifests are kept: by default $XDG_CACHE_HOME/japply. It may be deleted at any time.
            .SH SEE ALSO
            The manual and examples are in /usr/share/doc/japply.
            """;

    private PackageExtras() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        CommandLine japply = RootCommand.complete();
        Types types = new BuiltInTypes();
        Files.writeString(folder.resolve("japply.1"), manualPage(japply.getCommandSpec()));
        Files.writeString(folder.resolve("japply.bash"), AutoComplete.bash("japply", japply));
        Files.writeString(
                folder.resolve("japply.gdsl"),
                new Manual(types.names().stream().map(types::named).toList()).gdsl(types.bareWords()));
    }

    private static String manualPage(CommandSpec japply) {
        StringBuilder page = new StringBuilder(".TH JAPPLY 1 \"\" \"" + japply.version()[0] + "\"\n");
        page.append(".SH NAME\njapply \\- change a machine's configuration from a manifest\n.SH SYNOPSIS\n.nf\n");
        Stream.of(japply.usageMessage().customSynopsis())
                .forEach(line -> page.append(line.strip()).append('\n'));
        page.append(".fi\n.SH DESCRIPTION\n")
                .append(text(japply.usageMessage().description()))
                .append(".SH OPTIONS\n");
        japply.options().forEach(option -> item(name(option), option.description(), page));
        page.append(".SH COMMANDS\n");
        japply.subcommands().forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            item(
                    name
                            + spec.positionalParameters().stream()
                                    .map(it -> " " + name(it))
                                    .collect(Collectors.joining()),
                    spec.usageMessage().description(),
                    page);
            page.append(".RS\n");
            spec.options().stream()
                    .filter(option -> !option.inherited())
                    .forEach(option -> item(name(option), option.description(), page));
            page.append(".RE\n");
        });
        page.append(".SH EXIT STATUS\n");
        japply.usageMessage()
                .exitCodeList()
                .forEach((code, meaning) -> item(code.strip(), new String[] {meaning}, page));
        return page + FILES;
    }

    private static String name(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.isMultiValue()
                ? argument.paramLabel() + "..."
                : argument.required() ? argument.paramLabel() : "[" + argument.paramLabel() + "]";
    }

    private static void item(String name, String[] description, StringBuilder page) {
        page.append(".TP\n").append(text(name)).append(text(description));
    }

    private static String text(String... lines) {
        return "\\&" + String.join(" ", lines).replace("-", "\\-") + "\n";
    }
}
