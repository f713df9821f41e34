package japply.catalog.text;

/** Says what a line is looked up by. Keep each in a constant: texts index their lines per instance. */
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
