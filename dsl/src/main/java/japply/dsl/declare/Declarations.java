package japply.dsl.declare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Mistake;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.schema.Call;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.NotGiven;
import japply.catalog.schema.Reference;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a manifest's calls mean: resources, bundles, defined types and verbs. Knows no Groovy. */
public final class Declarations {
    public static final List<String> FUNCTIONS =
            List.of("bundle", "define", "defined", "include", "merge", "raw", "read_data", "secret", "stat");

    private static final int DEEPEST = 100;
    private static final int MOST = 1_000_000;

    private final CatalogBuilder builder = new CatalogBuilder();
    private final Belongings belongings = new Belongings();
    private final Types types;
    private final ArgumentReader reader;
    private final TypeNames names;
    private final Deque<List<Call>> openBlocks = new ArrayDeque<>();
    private int depth;
    private int count;

    public Declarations(Types types, Secrets secrets) {
        this.types = types;
        this.names = new TypeNames(types);
        this.reader = new ArgumentReader(builder, types, names, secrets);
    }

    public TypeNames names() {
        return names;
    }

    public ArgumentReader reader() {
        return reader;
    }

    public CatalogBuilder builder() {
        return builder;
    }

    /** The checked catalog, once every manifest has run to its end. */
    public Catalog catalog() {
        belongings.check(builder);
        return builder.build();
    }

    public boolean isType(String name) {
        return types.names().contains(name) || names.isOwn(name);
    }

    /** Whether a defined type refuses a missing parameter for this attribute, rather than taking it for "not set". */
    public boolean isLimiting(String type, String attribute) {
        Definition definition = names.definition(type);
        Signature signature = definition == null ? null : definition.signature();
        return Stream.of(Common.ONLYIF, Common.UNLESS, Common.WHEN)
                        .anyMatch(guard -> guard.name().equals(attribute))
                || (signature != null && signature.isLimiting(attribute));
    }

    public boolean isInVerbBlock() {
        return !openBlocks.isEmpty();
    }

    public void define(String name, Map<?, ?> options, Block body, Source source) {
        Signature signature = options.isEmpty() ? null : new Signature(name, options, source, this);
        names.define(name, new Definition(body, source, signature), builder);
    }

    /** Any call that is not the script's own: a verb inside a block, and otherwise a declaration. */
    public @Nullable Object call(String name, List<?> arguments, Source source) {
        if (++count > MOST) {
            throw new BadValue("more than " + MOST + " declarations", "is there a loop that never ends?");
        }
        Block block = reader.trailingBlock(arguments);
        List<?> rest = arguments.subList(0, block == null ? arguments.size() : arguments.size() - 1);
        if (isInVerbBlock()) {
            addVerb(name, rest, block, source);
            return null;
        }
        if (names.isBuiltInType(name)) {
            names.noteBuiltInUse(name, source);
        }
        Shape shape = Shape.of(rest, block);
        if (block != null && names.isBuiltInType(name)) {
            shape = shape.withBlockAs(types.named(name).schema().forBlock());
        }
        try {
            check(name, shape, source);
        } catch (BadValue e) {
            builder.report(e.at(source));
            return ForeignCalls.isFunction(name) && !isType(name)
                    ? Schema.UNKNOWN
                    : builder.placeholder(name, shape.titleOr(""), source);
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

    private void check(String name, Shape shape, Source source) {
        if (name.equals("bundle") || names.isOwn(name)) {
            shape.check(name, name.equals("bundle"), "");
        } else if (isType(name)) {
            ResourceType type = types.named(name);
            shape.check(name, !type.verbs().isEmpty(), type.example());
        } else if (FUNCTIONS.contains(name) || source.manifest().text().contains("def " + name + "(")) {
            throw new BadValue(name + " got arguments that it does not take");
        } else {
            throw new BadValue("there is no type or function '" + name + "'", hintForUnknown(name));
        }
    }

    private String hintForUnknown(String name) {
        List<String> known = new ArrayList<>(types.names());
        known.addAll(FUNCTIONS);
        known.addAll(names.newerFunctions());
        known.addAll(names.own());
        String foreign = ForeignCalls.hint(name);
        String hint = foreign.isEmpty() ? Spelling.hint(name, known) : foreign;
        return hint.isEmpty() ? "`japply describe` lists the types; a `define` must come before its use" : hint;
    }

    private Reference declare(String name, @Nullable Object rawTitle, Shape shape, Source source) {
        Conversion conversion = reader.conversion();
        Object title = reader.convert(conversion, rawTitle == null ? "" : rawTitle, name, null, source);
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
        Definition definition = names.definition(name);
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        Map<String, @Nullable Object> forBody = new LinkedHashMap<>();
        Map<String, @Nullable Object> arguments = new LinkedHashMap<>();
        Map<?, ?> written = reader.withGaps(shape.attributes(), key -> definition == null || isLimiting(name, key));
        for (Map.Entry<?, ?> entry : written.entrySet()) {
            String key = String.valueOf(entry.getKey());
            boolean own = definition == null || CatalogBuilder.isCommonAttribute(key);
            // The compiler marks a missing parameter under every built-in name, but a defined type expects a plain
            // null.
            boolean unmark = definition != null && entry.getValue() instanceof NotGiven && !isLimiting(name, key);
            Object given = unmark ? null : entry.getValue();
            Object value = reader.convert(own ? conversion : reader.conversion(), given, name, key, source);
            if (!own) {
                arguments.put(key, value);
            }
            (own ? attributes : forBody).put(key, own || value == Schema.UNKNOWN ? value : given);
        }
        if (definition != null || name.equals("bundle")) {
            String text = reader.origins().textOf(rawTitle, title);
            belongings.noteUse(name, title, definition == null ? null : definition.signature(), source);
            Runnable body = definition == null
                    ? () -> requireNonNull(shape.block()).run(text, forBody)
                    : () -> definition.run(
                            text,
                            forBody,
                            source,
                            problem -> builder.report(
                                    problem.prefixed(name + "[" + text + "]: ").at(source)));
            return builder.bundle(
                    name,
                    new CatalogBuilder.Written(title, attributes, source, conversion.secretsFound()),
                    arguments,
                    () -> nested(body));
        }
        List<Call> verbs = shape.block() == null ? List.of() : collect(shape.block());
        verbs.forEach(verb -> noteSecrets(verb, conversion));
        return builder.declare(
                types.named(name),
                new CatalogBuilder.Written(title, attributes, source, conversion.secretsFound()),
                verbs);
    }

    private static void noteSecrets(Call verb, Conversion conversion) {
        conversion.noteSecrets(verb.arguments().toString());
        requireNonNullElse(verb.block(), List.<Call>of()).forEach(inner -> noteSecrets(inner, conversion));
    }

    /** Runs a bundle, a defined type or an include, with a limit on nesting that stops endless recursion. */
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
        Object converted = reader.convert(reader.conversion(), arguments, name, null, source);
        List<Call> inner = block == null ? null : collect(block);
        if (converted instanceof List<?> known) {
            openBlocks.element().add(new Call(name, (List<Object>) known, inner, source));
        }
    }
}
