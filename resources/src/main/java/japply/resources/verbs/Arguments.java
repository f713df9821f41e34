package japply.resources.verbs;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Words;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Call;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.edit.TextEdit;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The arguments of one verb, checked against its parameters. */
final class Arguments {
    /** The last parameter of a verb that also takes named options, and the one that stands for a block. */
    static final String OPTIONS = "[options]";

    static final String BLOCK = "{ ... }";

    private static final Kind<List<List<String>>> RUNS =
            Kinds.TEXT.map("text", Text::linesOf).list();

    private final Call call;
    private final Map<String, Object> byName = new HashMap<>();
    private final Function<List<Call>, TextEdit> compiler;

    Arguments(Call call, List<String> parameters, Function<List<Call>, TextEdit> compiler) {
        this.call = call;
        this.compiler = compiler;
        List<Object> given = new ArrayList<>(call.arguments());
        List<String> names = new ArrayList<>(parameters);
        if (names.remove(BLOCK) != (call.block() != null)) {
            throw usage(call.block() == null ? "it needs a block of verbs" : "it takes no block", parameters);
        }
        // Groovy gathers named arguments into a map that comes first, wherever they were written.
        if (!given.isEmpty()
                && given.get(0) instanceof Map
                && !names.get(0).equals("map")
                && !names.get(0).equals("sections")) {
            given.add(given.remove(0));
        }
        if (given.size() == names.size() - 1 && Lines.last(names).startsWith("[")) {
            given.add(Map.of());
        }
        if (given.size() != names.size()) {
            throw usage("it got " + Words.count(call.arguments().size(), "argument"), parameters);
        }
        for (int i = 0; i < names.size(); i++) {
            if (given.get(i) == null) {
                throw new BadValue(names.get(i) + " is null");
            }
            byName.put(names.get(i), given.get(i));
        }
    }

    private BadValue usage(String problem, List<String> parameters) {
        return new BadValue(problem, "write " + call.name() + " " + String.join(", ", parameters));
    }

    <T> T get(String parameter, Kind<T> kind) {
        try {
            return kind.coerce(
                    requireNonNull(byName.get(parameter)), call.source().manifest());
        } catch (BadValue e) {
            throw e.prefixed(parameter + ": ");
        }
    }

    String line(String parameter) {
        return get(parameter, Kinds.ONE_LINE);
    }

    String name(String parameter) {
        return get(parameter, Kinds.NAME);
    }

    Regex regex(String parameter) {
        return get(parameter, Kinds.REGEX);
    }

    /** Each text as the lines that it has. */
    List<List<String>> runs(String parameter) {
        return get(parameter, RUNS);
    }

    Map<String, String> settings(String parameter) {
        return get(parameter, new Kind<>("map", Arguments::settings));
    }

    static Map<String, String> settings(Object map, Manifest manifest) {
        Map<String, String> settings = new LinkedHashMap<>();
        Kinds.MAP
                .coerce(map, manifest)
                .forEach((key, value) ->
                        settings.put(Kinds.NAME.coerce(key, manifest), Kinds.ONE_LINE.coerce(value, manifest)));
        return settings;
    }

    Manifest manifest() {
        return call.source().manifest();
    }

    Values options(Attribute<?>... attributes) {
        return new Schema(List.of(attributes))
                .read(call.name(), get(OPTIONS, Kinds.MAP), call.source(), List.of(), problem -> {
                    throw problem;
                })
                .values();
    }

    TextEdit block() {
        return compiler.apply(requireNonNull(call.block()));
    }
}
