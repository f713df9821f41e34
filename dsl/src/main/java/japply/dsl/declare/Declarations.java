package japply.dsl.declare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Mistake;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.schema.Call;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Reference;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a manifest's calls mean: resources, bundles, defined types, verbs and arrows. Knows no Groovy. */
public final class Declarations {
    public static final List<String> FUNCTIONS =
            List.of("bundle", "define", "defined", "include", "merge", "raw", "read_data", "secret", "stat");

    private static final int DEEPEST = 100;
    private static final int MOST = 1_000_000;

    private final CatalogBuilder builder = new CatalogBuilder();
    private final Types types;
    private final Secrets secrets;
    private final Map<String, Definition> definitions = new HashMap<>();
    private final Deque<List<Call>> openBlocks = new ArrayDeque<>();
    private @Nullable SuffixedNumbers suffixedNumbers;
    private @Nullable Origins origins;
    private boolean hasGuardClosures;
    private Conversion.Foreign foreign = (value, conversion) -> value;
    private int depth;
    private int count;

    public Declarations(Types types, Secrets secrets) {
        this.types = types;
        this.secrets = secrets;
    }

    public CatalogBuilder builder() {
        return builder;
    }

    public SuffixedNumbers suffixedNumbers() {
        suffixedNumbers = suffixedNumbers == null ? new SuffixedNumbers() : suffixedNumbers;
        return suffixedNumbers;
    }

    public Origins origins() {
        origins = origins == null ? new Origins() : origins;
        return origins;
    }

    /** Whether some of the manifests' code only runs while they are applied. */
    public boolean hasGuardClosures() {
        return hasGuardClosures;
    }

    public void useConverter(Conversion.Foreign converter) {
        foreign = converter;
    }

    public Conversion conversion() {
        return new Conversion(secrets, foreign);
    }

    /** A value that is needed at once, such as a path to include. */
    public Object valueNow(@Nullable Object value, String of) {
        Object converted = conversion().whole(value);
        if (converted == null) {
            throw new BadValue(of + " got null", "is a parameter missing? -P name=value gives one");
        } else if (converted == Schema.UNKNOWN) {
            throw builder.refusal();
        }
        return converted;
    }

    public boolean isType(String name) {
        return types.names().contains(name) || definitions.containsKey(name);
    }

    public boolean isInVerbBlock() {
        return !openBlocks.isEmpty();
    }

    public void define(String name, Block body, Source source) {
        Definition earlier = definitions.get(name);
        if (earlier != null) {
            builder.report(new Mistake(
                    source,
                    "the type " + name + " is defined twice",
                    "",
                    List.of(new Mistake.Remark(earlier.source(), "first defined here"))));
        } else if (isType(name) || FUNCTIONS.contains(name) || !name.matches("[A-Za-z_]\\w*")) {
            builder.report(new Mistake(
                    source,
                    "'" + name + "' cannot be the name of a new type",
                    "choose a plain word that japply does not use"));
        } else {
            definitions.put(name, new Definition(body, source));
        }
    }

    /** Any call that is not the script's own: a verb inside a block, and otherwise a declaration. */
    public @Nullable Object call(String name, List<?> arguments, Source source) {
        if (++count > MOST) {
            throw new BadValue("more than " + MOST + " declarations", "is there a loop that never ends?");
        }
        int last = arguments.size() - 1;
        Block block = last >= 0
                        && arguments.get(last) != null
                        && !(arguments.get(last) instanceof CharSequence)
                        && foreign.convert(arguments.get(last), conversion()) instanceof Block closure
                ? closure
                : null;
        List<?> rest = arguments.subList(0, block == null ? arguments.size() : last);
        if (isInVerbBlock()) {
            addVerb(name, rest, block, source);
            return null;
        }
        Shape shape = Shape.of(rest, block);
        try {
            check(name, shape);
        } catch (BadValue e) {
            builder.report(e.at(source));
            return builder.placeholder(name, shape.titleOr(""), source);
        }
        if (!(shape.positional().get(0) instanceof Collection<?> titles)) {
            return declare(name, shape.positional().get(0), shape, source);
        }
        List<Reference> references = new ArrayList<>();
        for (Object title : titles) {
            references.add(declare(name, title, shape, source));
        }
        return references;
    }

    private void check(String name, Shape shape) {
        if (name.equals("bundle") || definitions.containsKey(name)) {
            shape.check(name, name.equals("bundle"), "");
        } else if (isType(name)) {
            ResourceType type = types.named(name);
            shape.check(name, !type.verbs().isEmpty(), type.example());
        } else if (FUNCTIONS.contains(name)) {
            throw new BadValue(name + " got arguments that it does not take");
        } else {
            throw new BadValue("there is no type or function '" + name + "'", hintForUnknown(name));
        }
    }

    private String hintForUnknown(String name) {
        List<String> known = new ArrayList<>(types.names());
        known.addAll(FUNCTIONS);
        known.addAll(definitions.keySet());
        String hint =
                switch (name) {
                    case "package" -> "here it is called 'pkg'";
                    case "notify", "debug" -> "here it is called 'notice'";
                    case "copy", "template" -> "here it is called 'file'";
                    case "command", "shell" -> "here it is called 'exec'";
                    default -> Spelling.hint(name, known);
                };
        return hint.isEmpty() ? "`japply describe` lists the types; a `define` must come before its use" : hint;
    }

    private Reference declare(String name, @Nullable Object rawTitle, Shape shape, Source source) {
        Conversion conversion = conversion();
        Object title = convert(conversion, rawTitle == null ? "" : rawTitle, name, null, source);
        if (title != Schema.UNKNOWN
                && (!Kinds.isText(title) || String.valueOf(title).isBlank())) {
            builder.report(new Mistake(
                    source,
                    name + " needs text as its title, but got " + (rawTitle == null ? "null" : "'" + title + "'"),
                    ""));
            title = Schema.UNKNOWN;
        }
        if (title == null || title == Schema.UNKNOWN) {
            return builder.placeholder(name, String.valueOf(rawTitle), source);
        }
        Definition definition = definitions.get(name);
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        Map<String, @Nullable Object> forBody = new LinkedHashMap<>();
        Map<?, ?> written =
                origins == null ? shape.attributes() : origins.withGaps(shape.attributes(), definition == null);
        for (Map.Entry<?, ?> entry : written.entrySet()) {
            String key = String.valueOf(entry.getKey());
            boolean own = definition == null || CatalogBuilder.isCommonAttribute(key);
            Object value = convert(own ? conversion : conversion(), entry.getValue(), name, key, source);
            (own ? attributes : forBody).put(key, own || value == Schema.UNKNOWN ? value : entry.getValue());
        }
        if (definition != null || name.equals("bundle")) {
            String text = origins().textOf(rawTitle, title);
            Runnable body = definition == null
                    ? () -> requireNonNull(shape.block()).run(text, forBody)
                    : () -> definition.run(
                            text,
                            forBody,
                            problem -> builder.report(
                                    problem.prefixed(name + "[" + text + "]: ").at(source)));
            return builder.bundle(
                    name,
                    new CatalogBuilder.Written(title, attributes, source, conversion.secretsFound()),
                    () -> nested(body));
        }
        List<Call> verbs = shape.block() == null ? List.of() : collect(shape.block());
        verbs.forEach(verb -> noteSecrets(verb, conversion));
        return builder.declare(
                types.named(name),
                new CatalogBuilder.Written(title, attributes, source, conversion.secretsFound()),
                verbs);
    }

    private @Nullable Object convert(
            Conversion conversion, @Nullable Object value, String type, @Nullable String attribute, Source source) {
        try {
            if (suffixedNumbers != null && attribute != null) {
                Schema schema = types.names().contains(type) ? types.named(type).schema() : new Schema(Common.ALL);
                suffixedNumbers.check(schema.find(attribute), value);
            }
            Object converted = conversion.whole(value);
            hasGuardClosures |= converted instanceof Block
                    || (converted instanceof List<?> list && list.stream().anyMatch(Block.class::isInstance));
            return origins != null
                            && converted != Schema.UNKNOWN
                            && types.names().contains(type)
                    ? origins.restore(value, converted, types.named(type).schema(), attribute)
                    : converted;
        } catch (BadValue e) {
            builder.report(e.prefixed(type + ": " + (attribute == null ? "" : attribute + ": "))
                    .at(source));
            return Schema.UNKNOWN;
        }
    }

    private static void noteSecrets(Call verb, Conversion conversion) {
        conversion.noteSecrets(verb.arguments().toString());
        requireNonNullElse(verb.block(), List.<Call>of()).forEach(inner -> noteSecrets(inner, conversion));
    }

    /** Runs what may declare more in its turn, and stops it from doing so without end. */
    public void nested(Runnable body) {
        if (depth >= DEEPEST) {
            throw new BadValue(
                    "bundles, defined types and includes are nested more than " + DEEPEST + " deep",
                    "does a `define` use itself without end?");
        }
        depth++;
        try {
            body.run();
        } finally {
            depth--;
        }
    }

    private List<Call> collect(Block block) {
        openBlocks.push(new ArrayList<>());
        try {
            nested(block::run);
            return openBlocks.element();
        } finally {
            openBlocks.pop();
        }
    }

    @SuppressWarnings("unchecked")
    private void addVerb(String name, List<?> arguments, @Nullable Block block, Source source) {
        Object converted = convert(conversion(), arguments, name, null, source);
        List<Call> inner = block == null ? null : collect(block);
        if (converted instanceof List<?> known) {
            openBlocks.element().add(new Call(name, (List<Object>) known, inner, source));
        }
    }

    /** Whether {@code >>} with this on one side is an arrow between resources, rather than Groovy's own operator. */
    public static boolean isReference(@Nullable Object value) {
        return value instanceof Reference || value instanceof CharSequence || value instanceof Collection<?>;
    }

    /** Returns what the next arrow of a chain starts from. */
    public @Nullable Object arrow(@Nullable Object earlier, @Nullable Object later, Source source) {
        try {
            List<Reference> from = references(earlier, source);
            List<Reference> to = references(later, source);
            from.forEach(first -> to.forEach(second -> builder.order(first, second, source)));
            return to.isEmpty() ? earlier : later;
        } catch (BadValue e) {
            builder.report(e.prefixed(">>: ").at(source));
            return List.of();
        }
    }

    private List<Reference> references(@Nullable Object side, Source source) {
        Object converted = conversion().whole(side);
        return converted == Schema.UNKNOWN
                ? List.of()
                : Common.REQUIRE.kind().coerce(Collections.singletonList(converted), source.manifest());
    }
}
