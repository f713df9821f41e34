package japply.catalog.schema;

import japply.catalog.files.Content;
import japply.catalog.plan.Resource;
import java.util.List;

/** A resource whose content can come from {@link Part parts}. */
public interface Whole extends Resource {
    /** How a part's turn went. */
    enum Fate {
        GIVEN,
        LEFT_OUT_BY_TAGS,
        HELD_BACK
    }

    /**
     * What one part has for the file.
     *
     * @param content empty unless it was given
     * @param hidden whether a diff must not show it
     */
    record Piece(Part part, Fate fate, Content content, boolean hidden) {}

    /** Throws {@link BadValue} if its own attributes leave no room for parts. */
    void checkTakesParts();

    Resource madeOf(List<Piece> pieces);
}
