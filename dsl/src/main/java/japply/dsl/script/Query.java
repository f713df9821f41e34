package japply.dsl.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.plan.Queries;
import japply.catalog.process.Command;
import japply.catalog.process.Context;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The function {@code query}: runs a command that only reads. An {@code exec} that is never declared reads its options. */
final class Query {
    private static final List<String> OPTIONS =
            List.of("cwd", "environment", "group", "path", "stdin", "timeout", "user");

    private Query() {}

    static QueryResult call(FunctionCall call) {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        List<@Nullable Object> commands = new ArrayList<>();
        for (Object argument : call.arguments()) {
            if (argument instanceof Map<?, ?> named) {
                ((Map<?, ?>) call.plain(named)).forEach((name, value) -> options.put(option(name), value));
            } else {
                commands.add(argument);
            }
        }
        if (commands.size() != 1) {
            throw new BadValue(
                    "query takes one command, and then named options",
                    "write query('id -u shop'), or query(['id', '-u', 'shop']) for no shell");
        }
        Object line = call.plain(commands.get(0));
        try {
            return new QueryResult(Queries.ask(command(line, options, call)), call.context());
        } catch (BadValue e) {
            throw e.prefixed("query: ");
        }
    }

    private static String option(Object written) {
        String name = written.toString();
        if (!OPTIONS.contains(name)) {
            throw new BadValue("query has no option '" + name + "'", Spelling.hintOrList(name, OPTIONS));
        }
        return name;
    }

    private static Command command(Object line, Map<String, @Nullable Object> options, FunctionCall call) {
        ResourceType exec = call.context().types().named("exec");
        Values values = exec.schema()
                .read(line, options, call.source(), List.of(), problem -> {
                    throw problem;
                })
                .values();
        Context context =
                requireNonNull(exec.factory().create(values, List.of()).guardContext());
        Command command = Kinds.COMMAND.coerce(line, call.source().manifest()).in(context);
        Object stdin = options.get("stdin");
        return stdin == null ? command : command.reading(Kinds.text(stdin).getBytes(UTF_8));
    }
}
