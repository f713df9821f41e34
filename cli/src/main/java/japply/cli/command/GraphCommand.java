package japply.cli.command;

import japply.api.LoadedCatalog;
import japply.api.ResourceResult;
import japply.cli.graph.GraphDrawing;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "graph",
        description = "Print the dependency graph; with --noop, colour what would change.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class GraphCommand implements Action {
    enum Format {
        DOT,
        MERMAID
    }

    @Parameters(paramLabel = "MANIFEST", description = "A manifest to draw.")
    private List<String> manifests = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "dot or mermaid.")
    private Format format = Format.DOT;

    @Override
    public int run(CommandContext context) {
        context.keepOutForData();
        context.flags.quiet |= !context.flags.verbose;
        LoadedCatalog catalog = context.load(manifests);
        List<ResourceResult> results =
                context.flags.noop ? context.show(catalog::run).resources() : List.of();
        GraphDrawing drawing = format == Format.DOT ? GraphDrawing.dot() : GraphDrawing.mermaid();
        context.invocation.out().print(drawing.draw(catalog, results));
        return 0;
    }
}
