package japply.dsl.declare;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.Spelling;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Raw;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parameter, or an attribute of a defined type: both are declared with the same options. */
final class Input {
    private static final Attribute<InputType> TYPE =
            Attribute.of("type", Kinds.choice(InputType.values()), "").orElse(InputType.TEXT);
    private static final Attribute<Object> DEFAULT =
            Attribute.of("default", new Kind<>("value", (value, manifest) -> value), "");
    private static final Attribute<Boolean> OPTIONAL = Attribute.flag("optional", false, "");
    private static final Attribute<List<String>> CHOICES = Attribute.of("choices", Kinds.TEXT.list(), "");
    private static final Attribute<String> HELP =
            Attribute.of("help", Kinds.TEXT, "").orElse("");
    private static final Attribute<Boolean> SECRET = Attribute.flag("secret", false, "");
    private static final Attribute<Boolean> LIMITING = Attribute.flag("limiting", false, "");
    private static final Attribute<Number> MIN = Attribute.of("min", Numbers.ANY, "");
    private static final Attribute<Number> MAX = Attribute.of("max", Numbers.ANY, "");
    private static final Schema OPTIONS =
            new Schema(List.of(TYPE, DEFAULT, OPTIONAL, CHOICES, MIN, MAX, HELP, SECRET, LIMITING));

    /** It has no default of its own, as the default may be a secret, and each use needs a copy of a list or a map. */
    final Attribute<Object> attribute;

    final InputType type;
    final Source source;
    final boolean isLimiting;
    private final boolean secret;
    private final boolean hasChoices;
    private final ArgumentReader reader;
    private final @Nullable Object fallback;

    /** Throws {@link BadValue} for options that are wrong. */
    Input(String name, Map<?, ?> written, Source source, ArgumentReader reader) {
        this.source = source;
        this.reader = reader;
        Object writtenDefault = written.get("default");
        if (written.get("secret") != null && !"false".equals(String.valueOf(written.get("secret")))) {
            // This comes first, since a mistake in any option quotes the line with the default.
            hide(writtenDefault);
        }
        Values options = options(OPTIONS, written, source, reader);
        type = options.get(TYPE);
        secret = options.get(SECRET);
        isLimiting = options.get(LIMITING);
        hasChoices = options.has(CHOICES);
        if (!type.isNumber() && (options.has(MIN) || options.has(MAX))) {
            throw new BadValue("only a number can have min or max", "add type: 'number' or type: 'integer'");
        }
        Kind<?> bounded = Numbers.between(type.kind, options.find(MIN), options.find(MAX));
        Attribute<Object> plain = Attribute.of(name, type.among(bounded, choices(options)), options.get(HELP));
        attribute = written.containsKey("default") || options.get(OPTIONAL) ? plain : plain.required();
        try {
            fallback = writtenDefault == null ? null : read(writtenDefault, source.manifest());
        } catch (BadValue e) {
            throw e.prefixed("default: ");
        }
    }

    /** Reads the named arguments of a function, and throws the first problem with them. */
    static Values options(Schema schema, Map<?, ?> written, Source source, ArgumentReader reader) {
        for (Object key : written.keySet()) {
            if (!schema.has(String.valueOf(key))) {
                List<String> known =
                        schema.attributes().stream().map(Attribute::name).toList();
                throw new BadValue("there is no option '" + key + "'", hintFor(String.valueOf(key), known));
            }
        }
        Map<String, Object> plain = Kinds.MAP.coerce(reader.valueNow(written, "an option"), source.manifest());
        return schema.read("", plain, source, List.of(), problem -> {
                    throw problem;
                })
                .values();
    }

    private static String hintFor(String option, List<String> known) {
        return option.equals("required") && known.contains("optional")
                ? "it is required unless it has a default, or optional: true"
                : Spelling.hintOrList(option, known);
    }

    private List<Object> choices(Values options) {
        if (hasChoices && (type == InputType.MAP || options.get(CHOICES).isEmpty())) {
            throw new BadValue(type == InputType.MAP ? "a map cannot have choices" : "choices: the list is empty");
        }
        List<Object> choices = new ArrayList<>();
        for (String choice : options.list(CHOICES)) {
            try {
                choices.add(type == InputType.LIST ? choice : type.kind.coerce(choice, source.manifest()));
            } catch (BadValue e) {
                throw e.prefixed("choices: ");
            }
        }
        return choices;
    }

    boolean isRequired() {
        return attribute.presence() == Attribute.Presence.REQUIRED;
    }

    boolean isSecret() {
        return secret;
    }

    @Nullable
    Object fallback() {
        return copy(fallback);
    }

    /** Whether both would give the same value. Their help may differ. */
    boolean agreesWith(Input other) {
        return attribute.kind().name().equals(other.attribute.kind().name())
                && type == other.type
                && isRequired() == other.isRequired()
                && secret == other.secret
                && String.valueOf(fallback).equals(String.valueOf(other.fallback));
    }

    /** The attribute as {@code describe} shows it. */
    Attribute<?> described() {
        Attribute<Object> shown = secret
                ? Attribute.of(
                        attribute.name(),
                        attribute.kind().map("secret " + type.kind.name(), it -> it),
                        attribute.help())
                : attribute;
        if (fallback == null) {
            return isRequired() ? shown.required() : shown;
        }
        return shown.orElse(secret ? Secrets.MASK : type == InputType.DURATION ? fallback + "s" : fallback.toString());
    }

    /** What the manifest's code gets for a value that was given in {@code origin}. Throws {@link BadValue}. */
    Object read(Object given, Manifest origin) {
        hideIfSecret(given);
        if (type.isNumber() || type == InputType.DURATION || type == InputType.SIZE) {
            reader.suffixedNumbers().refuse(given);
        } else {
            reader.suffixedNumbers().check(attribute, given);
        }
        Object plain = reader.valueNow(given, attribute.name());
        Object value = attribute.kind().coerce(plain, origin);
        hideIfSecret(value);
        // A string with values in it is passed on as it was written, so that a command can still quote them.
        return switch (type) {
            case TEXT -> !hasChoices && (given instanceof CharSequence || given instanceof Raw) ? given : value;
            case PATH -> reader.origins().resolved(given, plain, value.toString());
            case LIST -> requireNonNull(copy(plain instanceof List<?> ? given : List.of(given)));
            case MAP -> requireNonNull(copy(given));
            default -> value;
        };
    }

    void hideIfSecret(@Nullable Object value) {
        if (secret) {
            hide(value);
        }
    }

    private void hide(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            map.values().forEach(this::hide);
        } else if (value instanceof Collection<?> items) {
            items.forEach(this::hide);
        } else if (Kinds.isText(value)) {
            reader.secrets().add(Kinds.text(value));
        }
    }

    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(key, copy(item)));
            return entries;
        } else if (value instanceof Collection<?> || value instanceof Object[]) {
            List<@Nullable Object> items = new ArrayList<>();
            for (Object item : value instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) value) {
                items.add(copy(item));
            }
            return items;
        }
        return value;
    }
}
