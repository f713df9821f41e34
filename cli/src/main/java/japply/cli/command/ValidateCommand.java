package japply.cli.command;

import japply.catalog.Words;
import japply.catalog.graph.Catalog;
import japply.cli.report.JsonReport;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = "Load and check manifests, and apply nothing.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ValidateCommand implements Action {
    @Parameters(paramLabel = "MANIFEST", description = "A manifest to check.")
    private List<String> manifests = new ArrayList<>();

    @Override
    public int run(Workbench bench) {
        Catalog catalog = bench.load(manifests).catalog();
        catalog.warnings().forEach(bench::warn);
        long resources =
                catalog.declarations().stream().filter(it -> !it.isBundle()).count();
        if (bench.flags.json) {
            bench.invocation.out().print(JsonReport.ofRefusal(true, bench.warnings, List.of()));
        }
        if (!bench.flags.quiet) {
            bench.console().println("valid: " + Words.count(resources, "resource"));
        }
        return 0;
    }
}
