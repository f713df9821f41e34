package japply.catalog.schema;

import japply.catalog.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A verb in a resource's block, as it was written; {@code block} holds the verbs in its own block, if it has one. */
public record Call(
        String name, List<Object> arguments, @Nullable List<Call> block, Source source) {}
