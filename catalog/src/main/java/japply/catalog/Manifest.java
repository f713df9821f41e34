package japply.catalog;

import java.nio.file.Path;

/**
 * The text of a manifest and where it stands.
 *
 * @param name what messages call it
 * @param folder where its relative paths start
 * @param home what {@code ~/} means in it
 */
public record Manifest(String name, String text, Path folder, Path home) {
    public Source at(int line) {
        return new Source(this, line);
    }
}
