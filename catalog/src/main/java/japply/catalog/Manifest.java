package japply.catalog;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The text of a manifest and where it stands.
 *
 * @param name what messages call it
 * @param folder where its relative paths start
 * @param home what {@code ~/} means in it
 * @param templates what renders its Groovy templates; null for a manifest that japply makes itself
 */
public record Manifest(
        String name,
        String text,
        Path folder,
        Path home,
        @Nullable GroovyTemplates templates) {
    /** What the name of a library that comes with japply starts with. */
    public static final String LIBRARY = "japply:";

    public Manifest(String name, String text, Path folder, Path home) {
        this(name, text, folder, home, null);
    }

    /** A record's own hashCode is linked at its first use, which costs a short run 15 ms. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    public Source at(int line) {
        return new Source(this, line);
    }
}
