package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Types;
import japply.cli.describe.Manual;
import japply.cli.describe.OwnTypes;
import japply.resources.all.BuiltInTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    @Option(names = "--from", paramLabel = "MANIFEST", description = "Also show the types that this manifest defines.")
    private List<String> from = new ArrayList<>();

    @Override
    public int run(CommandContext context) {
        Types types = new BuiltInTypes();
        Map<String, ResourceType> own = new LinkedHashMap<>();
        if (!from.isEmpty()) {
            context.keepOutForData();
            context.manifests(from).definedTypes(type).forEach(it -> own.put(it.name(), OwnTypes.of(it)));
        }
        List<String> names = Stream.concat(own.keySet().stream(), types.names().stream())
                .distinct()
                .toList();
        if (!type.isEmpty() && !names.contains(type)) {
            throw new BadValue("there is no type '" + type + "'", Spelling.hintOrList(type, names));
        }
        Manual manual = new Manual((type.isEmpty() ? names : List.of(type))
                .stream()
                        .map(name -> own.containsKey(name) ? own.get(name) : types.named(name))
                        .toList());
        context.invocation
                .out()
                .print(
                        switch (format) {
                            case TEXT -> type.isEmpty() ? manual.overview() : manual.text();
                            case MARKDOWN -> manual.markdown();
                            case GDSL -> manual.gdsl(types.bareWords());
                        });
        return 0;
    }
}
