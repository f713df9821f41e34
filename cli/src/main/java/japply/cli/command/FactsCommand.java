package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.cli.report.Json;
import japply.cli.support.Printable;
import japply.dsl.facts.Facts;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "facts",
        description = "Show the facts about this host, or one of them.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class FactsCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "Such as os.family.")
    private String name = "";

    @Override
    public int run(CommandContext context) {
        Facts facts = new Facts();
        context.flags.facts.forEach(
                file -> facts.overlay(context.invocation.workingFolder().resolve(file)));
        Object value = facts;
        for (String key : name.isEmpty() ? new String[0] : name.split("\\.", -1)) {
            Map<?, ?> group = value instanceof Map<?, ?> map ? map : Map.of();
            value = group.containsKey(key) ? group.get(key) : null;
            if (value == null) {
                List<String> known =
                        group.keySet().stream().map(String::valueOf).toList();
                throw new BadValue(
                        "there is no fact '" + name + "'", known.isEmpty() ? "" : Spelling.hintOrList(key, known));
            }
        }
        context.invocation
                .out()
                .print(
                        value instanceof String text && !context.flags.json
                                ? Printable.of(text) + "\n"
                                : Json.of(value, "  "));
        return 0;
    }
}
