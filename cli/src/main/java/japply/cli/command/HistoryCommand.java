package japply.cli.command;

import japply.catalog.journal.History;
import japply.catalog.journal.PastRun;
import japply.cli.report.HistoryReport;
import japply.cli.report.Palette;
import japply.cli.support.Locations;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "List the past runs that changed something, or show one.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class HistoryCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "The run to show in full, with its diffs.")
    private String run = "";

    @Override
    public int run(CommandContext context) {
        Locations locations = new Locations(
                context.invocation.environment(), context.invocation.workingFolder(), context.flags.stateDir);
        History history = locations.history(locations.state());
        List<PastRun> named = run.isEmpty() ? List.of() : List.of(history.read(run));
        List<PastRun> all = history.after("", why -> context.invocation.err().println("japply: " + why));
        List<PastRun> runs = run.isEmpty() ? all : named;
        HistoryReport report = new HistoryReport(all, !run.isEmpty() && !context.flags.noDiff);
        Palette palette = context.palette(context.invocation.outIsTerminal());
        if (context.flags.json) {
            context.invocation.out().print(report.json(runs));
        } else if (runs.isEmpty()) {
            context.invocation.err().println("no run has changed anything yet");
        } else {
            runs.forEach(past ->
                    context.invocation.out().print(run.isEmpty() ? report.line(past) : report.details(past, palette)));
        }
        return 0;
    }
}
