package japply.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mistake or a warning.
 *
 * @param source its place, such as {@code site.groovy:3}; null if it is not about a manifest
 * @param hint what to do about it, or empty
 * @param line the number of its line, or 0
 * @param code the text of that line, or empty
 * @param related other lines that have a part in it, such as the first of two duplicates
 */
public record Problem(
        @Nullable String source, String message, String hint, int line, String code, List<Problem> related) {
    @Override
    public String toString() {
        return (source == null ? "" : source + ": ") + message + (hint.isEmpty() ? "" : " (" + hint + ")");
    }
}
