package japply.catalog.schema;

import java.util.List;
import java.util.Set;

/** The types that a manifest can use. A type is loaded when it is first asked for. */
public interface Types {
    List<String> names();

    /** The type of this name, which must be one of {@link #names}. */
    ResourceType named(String name);

    /** The words of {@code ensure} and {@code state}, which may stand without quotes. */
    Set<String> bareWords();
}
