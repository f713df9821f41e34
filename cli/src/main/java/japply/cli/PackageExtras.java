package japply.cli;

import japply.catalog.schema.Types;
import japply.cli.command.RootCommand;
import japply.cli.describe.Manual;
import japply.resources.all.BuiltInTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes what a package brings besides the program: the manual page, and completion for IntelliJ. */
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

    /** Each example is a sentence, and the command that it speaks of. */
    private static final List<List<String>> EXAMPLES = List.of(
            List.of("Show what a manifest would change, with diffs, and touch nothing:", "japply site.groovy --noop"),
            List.of("Apply it, with a value for params.port:", "japply site.groovy -P port=8080"),
            List.of(
                    "Try it, commands included, on a throw-away copy of this machine:",
                    "sudo japply site.groovy --rehearse"),
            List.of("Set one key in a file, without a manifest:", "japply set /etc/default/grub GRUB_TIMEOUT=2"),
            List.of(
                    "Apply a manifest that is given on the command line:",
                    "japply -e \"file '/etc/motd', content: 'Welcome'\""),
            List.of("List the past runs:", "japply history"),
            List.of("Put back the files of the last run:", "japply undo"),
            List.of("Look up the attributes of a type:", "japply describe file_line"));

    private PackageExtras() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        CommandLine japply = RootCommand.complete();
        Types types = new BuiltInTypes();
        Files.writeString(folder.resolve("japply.1"), manualPage(japply.getCommandSpec()));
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
        page.append(".SH EXAMPLES\n");
        for (List<String> example : EXAMPLES) {
            // A plain apostrophe may be typeset as a curly one, which a shell does not take for a quote.
            page.append(".PP\n")
                    .append(text(example.get(0)))
                    .append(".RS\n.nf\n")
                    .append(text(example.get(1)).replace("'", "\\(aq"))
                    .append(".fi\n.RE\n");
        }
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
