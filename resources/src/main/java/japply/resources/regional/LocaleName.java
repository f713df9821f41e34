package japply.resources.regional;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name such as {@code de_DE.UTF-8@euro}, in its parts.
 *
 * @param charset empty if the name has none
 * @param modifier with its {@code @}, or empty
 */
record LocaleName(String language, String charset, String modifier) {
    private static final Pattern PARTS = Pattern.compile("([A-Za-z]\\w*)(?:\\.(\\w[\\w-]*))?(@\\w+)?");

    static Optional<LocaleName> parse(String text) {
        Matcher parts = PARTS.matcher(text);
        return parts.matches()
                ? Optional.of(new LocaleName(
                        parts.group(1),
                        Objects.requireNonNullElse(parts.group(2), ""),
                        Objects.requireNonNullElse(parts.group(3), "")))
                : Optional.empty();
    }

    /** The C library takes {@code UTF-8} and {@code utf8} for the same. */
    static String plainCharset(String charset) {
        return charset.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** The spelling of {@code locale -a}. */
    String listed() {
        return new LocaleName(language, plainCharset(charset), modifier).toString();
    }

    /** Whether the line's first word is this locale, in any spelling. */
    boolean starts(String line) {
        return parse(line.strip().split("\\s+", 2)[0])
                .filter(other -> other.listed().equals(listed()))
                .isPresent();
    }

    /** The name of the file that it is compiled from. */
    String definition() {
        return language + modifier;
    }

    @Override
    public String toString() {
        return language + (charset.isEmpty() ? "" : "." + charset) + modifier;
    }
}
