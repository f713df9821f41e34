package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.Warning;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.plan.Code;
import japply.catalog.schema.Common;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Types;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Converts the arguments of a manifest's calls to plain values, and reports those that cannot be used. */
public final class ArgumentReader {
    public static final String NULL_HINT =
            "is a name misspelt, or a parameter missing? -P name=value gives one, and ?: a default";

    /** The line that gave each closure to an attribute. */
    private final IdentityHashMap<Block, Source> closures = new IdentityHashMap<>(2);

    private final CatalogBuilder builder;
    private final Types types;
    private final TypeNames names;
    private final Secrets secrets;
    private @Nullable SuffixedNumbers suffixedNumbers;
    private @Nullable Origins origins;
    private @Nullable Gaps gaps;
    private boolean hasGuardClosures;
    private Conversion.Foreign foreign = (value, conversion) -> value;

    ArgumentReader(CatalogBuilder builder, Types types, TypeNames names, Secrets secrets) {
        this.names = names;
        this.builder = builder;
        this.types = types;
        this.secrets = secrets;
    }

    public SuffixedNumbers suffixedNumbers() {
        suffixedNumbers = suffixedNumbers == null ? new SuffixedNumbers() : suffixedNumbers;
        return suffixedNumbers;
    }

    Secrets secrets() {
        return secrets;
    }

    public Origins origins() {
        origins = origins == null ? new Origins() : origins;
        return origins;
    }

    public Gaps gaps() {
        gaps = gaps == null ? new Gaps() : gaps;
        return gaps;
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

    /** What a closure returned during the run, as a plain value. */
    public Code.Result result(Block closure, @Nullable Object returned) {
        Conversion conversion = conversion();
        Object value = conversion.whole(returned);
        if (origins != null && origins.hasNullInText(value)) {
            warnOfNullInText("the closure's result: ", closures.get(closure));
        }
        return new Code.Result(value, conversion.secretsFound());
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

    @Nullable
    Object convert(
            Conversion conversion, @Nullable Object value, String type, @Nullable String attribute, Source source) {
        try {
            if (suffixedNumbers != null && attribute != null) {
                Schema schema = names.isBuiltInType(type) ? types.named(type).schema() : new Schema(Common.ALL);
                suffixedNumbers.check(schema.find(attribute), value);
            }
            Object converted = conversion.whole(value);
            if (origins != null && origins.hasNullInText(converted)) {
                reportNullInText(converted, type, attribute, source);
            }
            if (converted instanceof Block closure) {
                closures.put(closure, source);
            }
            hasGuardClosures |= converted instanceof Block
                    || (converted instanceof List<?> list && list.stream().anyMatch(Block.class::isInstance));
            return origins != null && converted != Schema.UNKNOWN && names.isBuiltInType(type)
                    ? origins.restore(value, converted, types.named(type).schema(), attribute)
                    : converted;
        } catch (BadValue e) {
            builder.report(e.prefixed(prefix(type, attribute)).at(source));
            return Schema.UNKNOWN;
        }
    }

    /** In a path the word is a slip for certain. Elsewhere it may be meant, as in JSON that is written by hand. */
    private void reportNullInText(@Nullable Object value, String type, @Nullable String attribute, Source source) {
        if (names.isBuiltInType(type) && Origins.takesPath(types.named(type).schema(), attribute)) {
            throw new BadValue("'" + value + "' has a null joined into it", NULL_HINT);
        }
        warnOfNullInText(prefix(type, attribute), source);
    }

    private void warnOfNullInText(String prefix, @Nullable Source source) {
        builder.warn(new Warning(
                source, prefix + "a null was joined into the text, where it became the word null", NULL_HINT));
    }

    private static String prefix(String type, @Nullable String attribute) {
        return type + ": " + (attribute == null ? "" : attribute + ": ");
    }

    /** The closure that ends a call, if there is one. */
    @Nullable
    Block trailingBlock(List<?> arguments) {
        Object last = arguments.isEmpty() ? null : arguments.get(arguments.size() - 1);
        return last != null
                        && !(last instanceof CharSequence)
                        && foreign.convert(last, conversion()) instanceof Block block
                ? block
                : null;
    }

    /** The attributes, with a mark in place of each null that a missing parameter left. */
    Map<?, ?> withGaps(Map<?, ?> attributes, Predicate<String> isMarked) {
        return gaps == null ? attributes : gaps.marked(attributes, isMarked);
    }
}
