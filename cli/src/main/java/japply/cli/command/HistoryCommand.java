package japply.cli.command;

import japply.catalog.Failure;
import japply.catalog.journal.History;
import japply.catalog.journal.PastRun;
import japply.cli.report.HistoryReport;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "List the past runs that changed something, or show one.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class HistoryCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "The run to show in full.")
    private String run = "";

    @Override
    public int run(Workbench bench) {
        History history = bench.history(bench.state());
        List<PastRun> runs = new ArrayList<>();
        for (String id : run.isEmpty() ? history.ids() : List.of(run)) {
            try {
                runs.add(history.read(id));
            } catch (Failure e) {
                if (!run.isEmpty()) {
                    throw e;
                }
                bench.invocation.err().println("japply: " + e.getMessage());
            }
        }
        if (bench.flags.json) {
            bench.invocation.out().print(HistoryReport.json(runs));
        } else if (runs.isEmpty()) {
            bench.invocation.err().println("no run has changed anything yet");
        } else {
            runs.forEach(past -> bench.invocation
                    .out()
                    .print(run.isEmpty() ? HistoryReport.line(past) : HistoryReport.details(past)));
        }
        return 0;
    }
}
