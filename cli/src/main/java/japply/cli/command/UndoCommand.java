package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.journal.History;
import japply.catalog.journal.PastRun;
import japply.catalog.run.Runner;
import japply.catalog.undo.Undo;
import japply.cli.report.Printable;
import java.util.List;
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
    public int run(Workbench bench) {
        History history = bench.history(bench.state());
        List<String> ids = history.ids();
        if (run.isEmpty() && ids.isEmpty()) {
            throw new BadValue("there is nothing to undo: no run has changed anything yet");
        }
        PastRun past = history.read(run.isEmpty() ? ids.get(ids.size() - 1) : run);
        for (String command : Undo.commandsOf(past)) {
            bench.console().println("cannot take back: " + Printable.of(command));
        }
        if (run.isEmpty() && Undo.commandsOf(past).size() == past.events().size()) {
            bench.console().println("the last run changed no files; `japply history` lists earlier ones");
        }
        return bench.apply(new Runner.Job(Undo.catalogFor(past, force), "undo of " + past.id(), "undo"));
    }
}
