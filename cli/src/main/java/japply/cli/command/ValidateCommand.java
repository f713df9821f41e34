package japply.cli.command;

import japply.api.LoadedCatalog;
import japply.catalog.Words;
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
    public int run(CommandContext context) {
        LoadedCatalog catalog = context.load(manifests);
        catalog.warnings().forEach(context::warn);
        catalog.checkTemplates().forEach(context::warn);
        long resources = catalog.members().stream().filter(it -> !it.isBundle()).count();
        if (context.flags.json) {
            context.invocation.out().print(JsonReport.ofValid(catalog, context.warnings.shown()));
        }
        if (!context.flags.quiet) {
            context.console().println("valid: " + Words.count(resources, "resource"));
        }
        return 0;
    }
}
