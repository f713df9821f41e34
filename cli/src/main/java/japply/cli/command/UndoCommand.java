package japply.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "undo",
        description = "Put back the files of a run, by default the last.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class UndoCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run, as `japply history` lists it.")
    private String run = "";

    @Option(names = "--force", description = "Also put back files that have changed since.")
    private boolean force;

    @Override
    public int run(CommandContext context) {
        return context.finish(context.show(options -> context.japply().undo(run, options.force(force))));
    }
}
