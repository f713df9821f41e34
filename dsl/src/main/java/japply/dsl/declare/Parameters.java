package japply.dsl.declare;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.Warning;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Schema;
import japply.dsl.compiled.Compiled;
import japply.dsl.data.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters that manifests declare with {@code param}. From the first one on, {@code params} has only those. */
public final class Parameters {
    private static final String EXAMPLE = "write param 'port', type: 'number', default: 8080";

    private final Given given;
    private final WatchedMap params;
    private final Declarations declarations;
    private final Map<String, Input> declared = new LinkedHashMap<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final List<Mistake> withoutValue = new ArrayList<>();
    private final Set<String> readEarly;

    /**
     * What the caller gave.
     *
     * @param byName the names that were set one by one, as by {@code -P}, and not by a data file
     * @param origin where their relative paths start
     */
    public record Given(Map<?, ?> values, Set<String> byName, Manifest origin) {}

    public Parameters(Given given, WatchedMap params, Declarations declarations) {
        this.given = given;
        this.params = params;
        this.declarations = declarations;
        this.readEarly = new TreeSet<>(params.askedKeys());
        params.keySet().removeAll(given.values.keySet());
        params.onMissing(name -> {
            if (!names.contains(name)) {
                throw undeclared(name);
            }
        });
    }

    /** Returns the value, or {@link Schema#UNKNOWN} after a mistake, so that the other parameters are checked too. */
    public @Nullable Object declare(List<?> arguments, Source source) {
        Shape shape = Shape.of(arguments, null);
        if (shape.positional().size() != 1 || !(shape.positional().get(0) instanceof CharSequence written)) {
            throw new BadValue("param takes one name, and then named options", EXAMPLE);
        }
        String name = written.toString();
        names.add(name);
        Object value;
        try {
            value = valueOf(name, shape.attributes(), source);
        } catch (BadValue e) {
            withoutValue.add(e.prefixed("param " + name + ": ").at(source));
            declarations.builder().report(withoutValue.get(withoutValue.size() - 1));
            value = Schema.UNKNOWN;
        }
        if (value != null) {
            params.put(name, value);
        }
        return value;
    }

    private @Nullable Object valueOf(String name, Map<?, ?> options, Source source) {
        Input input = new Input(name, options, source, declarations.reader());
        Object value = given.values.get(name);
        input.hideIfSecret(value);
        if (input.isLimiting) {
            declarations
                    .builder()
                    .warn(
                            new Warning(
                                    source,
                                    "param " + name + ": limiting has no effect on a parameter",
                                    "put it on the defined type's attribute; built-in attributes that limit a removal refuse a missing parameter already"));
        }
        Input earlier = declared.putIfAbsent(name, input);
        if (name.isBlank() || name.contains("=")) {
            throw new BadValue("-P could not set a parameter of this name", EXAMPLE);
        } else if (earlier != null && !earlier.agreesWith(input)) {
            throw new BadValue("it is declared with other options at " + earlier.source, "read it as params." + name);
        } else if (readEarly.contains(name)) {
            throw new BadValue(
                    "params." + name + " was read before this line", "move the param line above its first use");
        } else if (value == null && input.isRequired()) {
            throw new BadValue("it is required, but was not given", howToGive(name, input));
        } else if (value == null) {
            return input.fallback();
        }
        boolean spelt = given.byName.contains(name) && value instanceof String;
        return input.read(spelt ? parsed(value.toString(), input) : value, given.origin);
    }

    private String howToGive(String name, Input input) {
        String help = input.attribute.help().isEmpty() ? "" : " (" + input.attribute.help() + ")";
        for (Object other : given.values.keySet()) {
            if (!names.contains(String.valueOf(other)) && Spelling.isOneSlipFrom(String.valueOf(other), name)) {
                return "'" + other + "' was given; did you mean '" + name + "'?";
            }
        }
        return (input.isSecret() ? "give it in a --data file, or with -P " : "give it with -P ") + name + "=VALUE"
                + help;
    }

    /** A command line has only text, so there a list is {@code a,b} or JSON, and a map is JSON. */
    private static Object parsed(String text, Input input) {
        boolean isList = input.type == InputType.LIST;
        if (isList && !text.strip().startsWith("[")) {
            return text.isBlank()
                    ? List.of()
                    : Stream.of(text.split(",", -1)).map(String::strip).toList();
        } else if (!isList && input.type != InputType.MAP) {
            return text;
        }
        String hint = isList ? "write a,b or [\"a\", \"b\"]" : "write {\"key\": \"value\"}, or use --data";
        Object value;
        try {
            value = Yaml.parse(text);
        } catch (BadValue e) {
            // The parser's message may quote a part of a secret.
            throw new BadValue(input.isSecret() ? "it is neither JSON nor YAML" : e.getMessage(), hint);
        }
        if (isList ? value instanceof List<?> : value instanceof Map<?, ?>) {
            return requireNonNull(value);
        }
        throw new BadValue(Kinds.expected(isList ? "a list" : "a map", text).getMessage(), hint);
    }

    private BadValue undeclared(String name) {
        String hint = Spelling.hint(name, names);
        return new BadValue(
                "params." + name + " is not declared",
                hint.isEmpty() ? "write param '" + name + "' above its first use" : hint);
    }

    /** Refuses for the parameters that have no value, and for nothing else: other mistakes may only follow from them. */
    public void requireValues() {
        if (!withoutValue.isEmpty()) {
            throw new Refusal(withoutValue.stream().distinct().toList());
        }
    }

    /**
     * Reports what was given or read without a declaration, once all manifests have run to their end.
     *
     * @param named the parameters that each manifest names, even in code that has not run
     */
    public void reportUndeclared(Map<Manifest, Set<String>> named) {
        Source first = declared.values().iterator().next().source.manifest().at(0);
        for (String name : given.byName) {
            if (!names.contains(name)) {
                declarations
                        .builder()
                        .report(new Mistake(
                                first,
                                "-P " + name + ": there is no such parameter",
                                Spelling.hintOrList(name, names)));
            }
        }
        Set<String> unplaced = new TreeSet<>(readEarly);
        named.forEach((manifest, keys) -> {
            for (String name : new TreeSet<>(keys)) {
                String declaration = "\\bparam\\b[\\s(]*(?:\\w+:.*,\\s*)?['\"/]" + Pattern.quote(name) + "['\"/]";
                boolean inOtherBranch = !readEarly.contains(name)
                        && named.keySet().stream()
                                .anyMatch(it -> find(it, declaration).line() > 0);
                if (!name.equals(Compiled.ANY_PARAM) && !isKnown(name) && !inOtherBranch) {
                    unplaced.remove(name);
                    Source read = find(manifest, "(?:\\.|[\\[(]['\"])" + Pattern.quote(name) + "\\b");
                    declarations.builder().report(undeclared(name).at(read));
                }
            }
        });
        unplaced.stream()
                .filter(name -> !isKnown(name))
                .forEach(name -> declarations.builder().report(undeclared(name).at(first)));
    }

    private boolean isKnown(String name) {
        return names.contains(name) || params.containsKey(name);
    }

    private static Source find(Manifest manifest, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(manifest.text());
        return manifest.at(
                found.find()
                        ? (int) manifest.text()
                                .substring(0, found.end())
                                .lines()
                                .count()
                        : 0);
    }
}
