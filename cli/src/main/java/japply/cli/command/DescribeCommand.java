package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.cli.describe.Manual;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "describe",
        description = "List the types, or show one's attributes and an example.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class DescribeCommand implements Action {
    enum Format {
        TEXT,
        MARKDOWN,
        GDSL
    }

    @Parameters(arity = "0..1", paramLabel = "TYPE", description = "The type to show.")
    private String type = "";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, markdown, or gdsl for completion in IntelliJ.")
    private Format format = Format.TEXT;

    @Override
    public int run(CommandContext context) {
        List<String> names = context.types.names();
        if (!type.isEmpty() && !names.contains(type)) {
            throw new BadValue("there is no type '" + type + "'", Spelling.hintOrList(type, names));
        }
        Manual manual = new Manual((type.isEmpty() ? names : List.of(type))
                .stream().map(context.types::named).toList());
        context.invocation
                .out()
                .print(
                        switch (format) {
                            case TEXT -> type.isEmpty() ? manual.overview() : manual.text();
                            case MARKDOWN -> manual.markdown();
                            case GDSL -> manual.gdsl(context.types.bareWords());
                        });
        return 0;
    }
}
