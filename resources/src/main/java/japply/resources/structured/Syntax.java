package japply.resources.structured;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one format is read and written. A writer only proposes a splice; the {@link Document} checks it by parsing. */
interface Syntax {
    /** The file's tree. A file without a value is an empty map. Fails with the line if the file does not parse. */
    Node read(Source source);

    /** Text that parses as a map with just this member, which starts in this column of its parent. */
    String alone(String member, Node parent, int column);

    /** A key and its value on one line. */
    String member(String key, Object value);

    Splice replace(Source source, Node old, Object value);

    Splice add(Source source, Node map, String key, Object value);

    /** Removes a member of a map or, with a mark, turns it into comments. */
    Splice remove(Source source, Node member, @Nullable String mark);

    /** The places of the comment marks before this map's commented defaults for a key. */
    List<Integer> commented(Source source, Node map, String key);

    String commentMark();
}
