package japply.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A type that a manifest defines.
 *
 * @param source the file and line of its {@code define}
 * @param attributes those that it declares; null for a type that takes any
 */
public record DefinedType(
        String name, String help, String source, @Nullable List<Parameter> attributes) {
    /**
     * One declared attribute.
     *
     * @param values what it takes, in words
     * @param fallback its default as text, or null
     */
    public record Parameter(
            String name,
            String values,
            boolean required,
            @Nullable String fallback,
            String help) {}
}
