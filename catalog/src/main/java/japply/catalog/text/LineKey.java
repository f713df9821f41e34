package japply.catalog.text;

/**
 * Derives the key by which a line is looked up. Keep each in a constant, because a text builds one index for each
 * instance.
 */
public interface LineKey {
    LineKey WHOLE_LINE = line -> line;

    String of(String line);

    default boolean isKeyOf(String key, String line) {
        return of(line).equals(key);
    }

    /** A line's first characters. */
    record Start(int length) implements LineKey {
        @Override
        public String of(String line) {
            return line.length() > length ? line.substring(0, length) : line;
        }

        @Override
        public boolean isKeyOf(String key, String line) {
            return key.length() == Math.min(length, line.length()) && line.startsWith(key);
        }
    }
}
