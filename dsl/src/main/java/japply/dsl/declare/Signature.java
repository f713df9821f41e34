package japply.dsl.declare;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the options of a {@code define} say about its type: the help, and the attributes that it takes. */
final class Signature {
    private static final Attribute<String> HELP =
            Attribute.of("help", Kinds.TEXT, "").orElse("");
    private static final Attribute<Map<String, Object>> ATTRIBUTES = Attribute.of("attributes", Kinds.MAP, "");

    private static final Attribute<String> BELONGS_TO = Attribute.of("belongs_to", Kinds.NAME, "");

    final String help;

    /** The defined type without which a use of this one is a mistake. */
    final @Nullable String belongsTo;

    /** Without {@code attributes:}, a type takes any attribute as it is. */
    final boolean isTyped;

    private final String type;
    private final Map<String, Input> inputs = new LinkedHashMap<>();
    private final CatalogBuilder builder;
    private boolean isFaulty;

    Signature(String type, Map<?, ?> options, Source source, Declarations declarations) {
        this.type = type;
        this.builder = declarations.builder();
        if (options.get("attributes") instanceof Map<?, ?> attributes) {
            attributes.forEach((name, written) -> add(String.valueOf(name), written, source, declarations.reader()));
        }
        try {
            Values values = Input.options(
                    new Schema(List.of(HELP, ATTRIBUTES, BELONGS_TO)), options, source, declarations.reader());
            help = values.get(HELP);
            belongsTo = values.find(BELONGS_TO);
            isTyped = values.has(ATTRIBUTES);
        } catch (BadValue e) {
            throw e.prefixed("define " + type + ": ");
        }
    }

    private void add(String name, @Nullable Object written, Source source, ArgumentReader reader) {
        try {
            if (CatalogBuilder.isCommonAttribute(name)) {
                throw new BadValue("every resource has this attribute already", "give yours another name");
            }
            if (!(written instanceof Map<?, ?> options)) {
                throw new BadValue(
                        "expected a map of options",
                        "write " + name + ": [type: 'number', default: 80], or " + name + ": [:] for required text");
            }
            inputs.put(name, new Input(name, options, source, reader));
        } catch (BadValue e) {
            isFaulty = true;
            builder.report(e.prefixed("define " + type + ": " + name + ": ").at(source));
        }
    }

    boolean isLimiting(String attribute) {
        Input input = inputs.get(attribute);
        return input != null && input.isLimiting;
    }

    boolean isFaulty() {
        return isFaulty;
    }

    List<Attribute<?>> described() {
        return inputs.values().stream().<Attribute<?>>map(Input::described).toList();
    }

    /** The body's arguments for one call, with every attribute in them; null if there was a mistake. */
    @Nullable
    WatchedMap arguments(Map<String, @Nullable Object> given, Source call, Consumer<BadValue> problems) {
        List<Attribute<?>> attributes = new ArrayList<>();
        inputs.forEach((name, input) -> {
            input.hideIfSecret(given.get(name));
            Attribute<Object> attribute = Attribute.of(name, new Kind<>(name, input::read), input.attribute.help());
            attribute = input.isLimiting ? attribute.limiting() : attribute;
            attributes.add(input.isRequired() ? attribute.required() : attribute);
        });
        Schema.Reading reading =
                isFaulty ? null : new Schema(attributes, Common.ALL).read("", given, call, List.of(), problems);
        if (reading == null || !reading.complete()) {
            builder.noteIncomplete();
            return null;
        }
        WatchedMap arguments = new WatchedMap(Map.of());
        for (Attribute<?> attribute : attributes) {
            Object value = reading.values().find(attribute);
            arguments.put(
                    attribute.name(),
                    value == null ? requireNonNull(inputs.get(attribute.name())).fallback() : value);
        }
        arguments.onMissing(name -> {
            throw new BadValue(
                    "the type " + type + " declares no attribute '" + name + "'",
                    Spelling.hintOrList(name, inputs.keySet()));
        });
        return arguments;
    }
}
