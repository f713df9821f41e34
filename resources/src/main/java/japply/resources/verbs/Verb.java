package japply.resources.verbs;

import japply.catalog.schema.ResourceType;
import japply.resources.edit.TextEdit;
import java.util.List;
import java.util.function.Function;

/**
 * A verb of {@code edit_line}.
 *
 * @param adds whether it can add to a file, so that a missing one matters
 */
record Verb(ResourceType.Verb doc, boolean adds, Function<Arguments, TextEdit> create) {
    static Verb of(String signature, String help, Function<Arguments, TextEdit> create) {
        String[] parts = signature.split(" ", 2);
        return new Verb(new ResourceType.Verb(parts[0], List.of(parts[1].split(", ", -1)), help), true, create);
    }

    Verb onlyTakingAway() {
        return new Verb(doc, false, create);
    }
}
