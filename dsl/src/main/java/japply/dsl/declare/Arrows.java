package japply.dsl.declare;

import japply.catalog.BadValue;
import japply.catalog.Source;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.schema.Common;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Schema;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code >>} operator, which orders resources. */
public final class Arrows {
    private final CatalogBuilder builder;
    private final ArgumentReader reader;

    public Arrows(Declarations declarations) {
        this.builder = declarations.builder();
        this.reader = declarations.reader();
    }

    /** Whether {@code >>} with this on one side is an arrow between resources, rather than Groovy's own operator. */
    public static boolean isReference(@Nullable Object value) {
        return value instanceof Reference || value instanceof CharSequence || value instanceof Collection<?>;
    }

    /** Returns what the next arrow of a chain starts from. */
    public @Nullable Object order(@Nullable Object earlier, @Nullable Object later, Source source) {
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
        Object converted = reader.conversion().whole(side);
        return converted == Schema.UNKNOWN
                ? List.of()
                : Common.REQUIRE.kind().coerce(Collections.singletonList(converted), source.manifest());
    }
}
