package japply.resources.files;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Content;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a source's content must hash to. */
public record Checksum(String algorithm, String hex) {
    private static final Pattern WRITTEN = Pattern.compile("(?:\\{?(md5|sha-?\\d+)[:}])?([0-9a-f]+)");
    private static final Map<Integer, String> BY_LENGTH =
            Map.of(32, "MD5", 40, "SHA-1", 56, "SHA-224", 64, "SHA-256", 96, "SHA-384", 128, "SHA-512");

    public static Checksum parse(String text) {
        Matcher written = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT));
        String algorithm = written.matches() ? BY_LENGTH.get(written.group(2).length()) : null;
        if (algorithm == null
                || (written.group(1) != null
                        && !algorithm
                                .replace("-", "")
                                .equalsIgnoreCase(written.group(1).replace("-", "")))) {
            throw new BadValue("'" + text + "' is not a checksum", "write 'sha256:' and its 64 hexadecimal digits");
        }
        return new Checksum(algorithm, written.group(2));
    }

    boolean fits(Content content) {
        return content.digest(algorithm).equals(hex);
    }

    public void verify(Content content) {
        String actual = content.digest(algorithm);
        if (!actual.equals(hex)) {
            throw new Failure("the source's " + algorithm + " checksum is " + actual + ", not " + hex);
        }
    }
}
