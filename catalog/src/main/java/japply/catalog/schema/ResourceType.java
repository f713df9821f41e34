package japply.catalog.schema;

import japply.catalog.plan.Resource;
import java.util.List;
import java.util.function.Function;

/**
 * A type that manifests can declare.
 *
 * @param example a declaration that the reference shows
 * @param verbs what its block may call; none for a type that takes no block
 */
public record ResourceType(
        String name, String summary, String example, Schema schema, List<Verb> verbs, Factory factory) {
    public interface Factory {
        /** Throws {@link BadValue} for values that do not go together, or {@link Refusal} for mistakes in the block. */
        Resource create(Values values, List<Call> block);
    }

    /** A verb of a block, for the reference. */
    public record Verb(String name, List<String> parameters, String help) {}

    public static ResourceType of(
            String name,
            String summary,
            String example,
            Function<Values, Resource> factory,
            List<Attribute<?>> own,
            List<Attribute<?>> shared) {
        Schema schema = new Schema(own, shared, Common.ALL);
        return new ResourceType(name, summary, example, schema, List.of(), (values, block) -> factory.apply(values));
    }

    public static ResourceType of(
            String name, String summary, String example, Function<Values, Resource> factory, List<Attribute<?>> own) {
        return of(name, summary, example, factory, own, List.of());
    }
}
