package japply.cli.command;

import japply.api.Japply;
import japply.catalog.BadValue;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** The command line: applies manifests, or hands over to another command. */
@Command(
        name = "japply",
        customSynopsis = {
            "japply [apply] MANIFEST... [options]",
            "       japply COMMAND [arguments] [options]",
            "       japply help [COMMAND]"
        },
        description = "Changes this machine's configuration as Groovy manifests declare it.",
        sortOptions = false,
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            " 0:Done.",
            " 1:Refused: a wrong call or manifest. Nothing was touched.",
            " 4:A resource failed.",
            "+2:With --detailed-exitcodes: something changed, or would."
        })
public final class RootCommand implements Action {
    static final List<String> COMMANDS = List.of("set", "validate", "graph", "describe", "facts", "history", "undo");

    @Mixin
    private final Flags flags = new Flags();

    @Parameters(paramLabel = "MANIFEST", description = "A manifest to apply; - is standard input.")
    private List<String> manifests = new ArrayList<>();

    @Override
    public int run(CommandContext context) {
        return context.apply(context.load(manifests));
    }

    /** The whole command line, for the manual page and the shell completions. */
    public static CommandLine complete() {
        return parser(new RootCommand(), COMMANDS);
    }

    private static CommandLine parser(RootCommand root, List<String> commands) {
        CommandLine parser = new CommandLine(root);
        for (String name : commands) {
            parser.addSubcommand(name, subcommand(name));
        }
        parser.getCommandSpec().version("japply " + Japply.version());
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26);
    }

    private static Action subcommand(String name) {
        return switch (name) {
            case "set" -> new SetCommand();
            case "validate" -> new ValidateCommand();
            case "graph" -> new GraphCommand();
            case "describe" -> new DescribeCommand();
            case "facts" -> new FactsCommand();
            case "history" -> new HistoryCommand();
            default -> new UndoCommand();
        };
    }

    /** Returns the exit code. {@code redirect} is given the stream that {@code System.out} should lead to. */
    public static int execute(List<String> arguments, Invocation invocation, Consumer<PrintStream> redirect) {
        RootCommand root = new RootCommand();
        CommandContext context = new CommandContext(invocation, root.flags, redirect);
        try {
            if (arguments.size() >= 2
                    && arguments.get(0).equals("--complete")
                    && arguments.get(1).equals("--")) {
                invocation.out().print(new Completion(invocation).answer(arguments.subList(2, arguments.size())));
                return 0;
            }
            List<String> plain = CommandWords.resolve(arguments, invocation);
            return root.takeWithoutParser(plain) ? root.run(context) : root.dispatch(root.parse(plain), context);
        } catch (ParameterException e) {
            root.flags.json |= arguments.contains("--json");
            String hint = e instanceof CommandLine.UnmatchedArgumentException unknown
                    ? OptionChecks.hintForUnknown(
                            unknown.getUnmatched().get(0),
                            e.getCommandLine().getCommandSpec().optionsMap().keySet())
                    : "";
            return ErrorOutput.show(
                    new BadValue(
                            String.valueOf(e.getMessage()),
                            hint.isEmpty() ? "`japply --help` shows how to call it" : hint),
                    context);
        } catch (RuntimeException | Error e) {
            return ErrorOutput.show(e, context);
        } finally {
            invocation.out().flush();
            invocation.err().flush();
        }
    }

    /** Setting up picocli takes a third of a short run, so a call with only manifests and --noop is read here. */
    private boolean takeWithoutParser(List<String> arguments) {
        List<String> rest = new ArrayList<>(arguments);
        boolean noop = rest.remove("--noop");
        for (String argument : rest) {
            if (argument.startsWith("-") || COMMANDS.contains(argument)) {
                return false;
            }
        }
        flags.noop = noop;
        manifests = rest;
        return true;
    }

    /** Each subcommand takes time to set up, so only those that the arguments name are added. */
    private ParseResult parse(List<String> arguments) {
        List<String> commands = new ArrayList<>(COMMANDS);
        commands.retainAll(arguments);
        return parser(this, commands).parseArgs(arguments.toArray(new String[0]));
    }

    private int dispatch(ParseResult parsed, CommandContext context) {
        CommandLine chosen = (parsed.hasSubcommand() ? parsed.subcommand() : parsed)
                .commandSpec()
                .commandLine();
        if (flags.help) {
            context.invocation.out().print(Help.of(parsed.hasSubcommand() ? chosen : complete(), manifests, context));
            return 0;
        } else if (flags.version) {
            context.invocation.out().println("japply " + Japply.version());
            return 0;
        } else if (parsed.hasSubcommand() && !manifests.isEmpty()) {
            throw new BadValue(
                    "the command '" + chosen.getCommandName() + "' must come before its arguments",
                    "write ./" + chosen.getCommandName() + " for a manifest of that name");
        }
        RehearsalChecks.check(flags, chosen, context.invocation);
        return chosen.<Action>getCommand().run(context);
    }
}
