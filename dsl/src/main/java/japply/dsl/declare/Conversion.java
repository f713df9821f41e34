package japply.dsl.declare;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Secrets;
import japply.catalog.regex.Regex;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Raw;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Secret;
import japply.dsl.compiled.Compiled;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns what a script wrote into the catalog's plain values, once, and notes the secrets in it. */
public final class Conversion {
    /** Converts the values that only Groovy has, and returns others as they are. */
    public interface Foreign {
        Object convert(Object value, Conversion conversion);
    }

    private static final int DEEPEST = 200;

    private final Secrets secrets;
    private final Foreign foreign;
    private final List<String> found = new ArrayList<>(0);
    private boolean sawUnknown;
    private int depth;

    Conversion(Secrets secrets, Foreign foreign) {
        this.secrets = secrets;
        this.foreign = foreign;
    }

    List<String> secretsFound() {
        return found;
    }

    /** {@link Schema#UNKNOWN} if any part of the value is that. */
    @Nullable
    Object whole(@Nullable Object value) {
        sawUnknown = false;
        depth = 0;
        Object converted = part(value);
        return sawUnknown ? Schema.UNKNOWN : converted;
    }

    public @Nullable Object part(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof Reference) {
            return value;
        } else if (value instanceof String || value instanceof Secret) {
            noteSecrets(value.toString());
            return value;
        } else if (++depth > DEEPEST) {
            throw new BadValue("the value is nested too deeply, or holds itself");
        }
        sawUnknown |= value == Schema.UNKNOWN;
        Object converted = compound(value);
        depth--;
        return converted;
    }

    public void noteSecrets(String text) {
        if (!secrets.isEmpty()) {
            found.addAll(secrets.within(text));
        }
    }

    private @Nullable Object compound(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> converted = new LinkedHashMap<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                converted.put(Kinds.text(part(entry.getKey())), part(entry.getValue()));
            }
            return converted;
        } else if (value instanceof Collection<?> || value instanceof Object[]) {
            List<@Nullable Object> converted = new ArrayList<>();
            for (Object item : value instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) value) {
                converted.add(part(item));
            }
            return converted;
        } else if (value instanceof Raw raw) {
            return new Raw(requireNonNull(part(raw.code())));
        } else if (value instanceof Compiled.PatternLiteral literal) {
            return Regex.of(literal.source());
        } else if (value instanceof Pattern pattern) {
            return Regex.of(pattern);
        }
        Object converted = foreign.convert(value, this);
        boolean readsAsText = converted instanceof CharSequence
                || converted instanceof Character
                || converted instanceof File
                || converted instanceof Path
                || converted instanceof URI
                || converted instanceof Enum<?>;
        return readsAsText ? part(converted.toString()) : converted;
    }
}
