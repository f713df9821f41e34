package japply.catalog;

import java.util.List;

/**
 * Something wrong in a manifest, found before anything is touched.
 *
 * @param others further lines that have a part in it, such as the first of two duplicates
 */
public record Mistake(Source source, String message, String hint, List<Remark> others) {
    public record Remark(Source source, String text) {}

    public Mistake(Source source, String message, String hint) {
        this(source, message, hint, List.of());
    }
}
