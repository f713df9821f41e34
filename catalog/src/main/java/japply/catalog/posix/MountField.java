package japply.catalog.posix;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A field of fstab or of the kernel's tables of mounts and swap areas, where a blank is written in octal as \040. */
public final class MountField {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-1][0-7][0-7])");

    private MountField() {}

    public static String unescape(String field) {
        return ESCAPE.matcher(field)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 8))));
    }
}
