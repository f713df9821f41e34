package japply.catalog;

/** A line of a manifest, counted from 1; 0 stands for the whole manifest. */
public record Source(Manifest manifest, int line) {
    /** The line itself, or nothing. */
    public String text() {
        return line < 1
                ? ""
                : manifest.text().lines().skip(line - 1L).findFirst().orElse("");
    }

    @Override
    public String toString() {
        return line > 0 ? manifest.name() + ":" + line : manifest.name();
    }
}
