package japply.catalog;

import org.jspecify.annotations.Nullable;

/**
 * Something that is likely a slip, but that does not stop the run.
 *
 * @param source the line that it is about; null if it is about the call, such as an option
 */
public record Warning(@Nullable Source source, String message, String hint) {
    public Warning(@Nullable Source source, String message) {
        this(source, message, "");
    }
}
