package japply.resources.mounts;

import japply.catalog.posix.MountField;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** An entry of fstab, with its escapes undone. */
record FstabLine(String device, String point, String type, String options, String dump, String pass) {
    private static final Pattern FIELD = Pattern.compile("[^ \\t]+");

    /** What a line means when it ends early. */
    private static final List<String> DEFAULTS = List.of("", "", "auto", "defaults", "0", "0");

    /** A comment or an empty line gives an entry without a device or a mount point. */
    static FstabLine parse(String line) {
        List<String> fields = new ArrayList<>(DEFAULTS);
        List<MatchResult> found = fieldsOf(line);
        for (int i = 0; i < found.size(); i++) {
            fields.set(i, MountField.unescape(found.get(i).group()));
        }
        return new FstabLine(fields.get(0), fields.get(1), fields.get(2), fields.get(3), fields.get(4), fields.get(5));
    }

    private static List<MatchResult> fieldsOf(String line) {
        return FIELD.matcher(line)
                .results()
                .takeWhile(field -> !field.group().startsWith("#"))
                .limit(6)
                .toList();
    }

    private static String escape(String field) {
        return field.replace("\\", "\\134")
                .replace(" ", "\\040")
                .replace("\t", "\\011")
                .replaceFirst("^#", "\\\\043");
    }

    boolean isSwap() {
        return type.equals("swap");
    }

    boolean isBind() {
        return mountOptions().has("bind") || mountOptions().has("rbind");
    }

    MountOptions mountOptions() {
        return MountOptions.of(options);
    }

    /** Whether its mount point is this folder or lies below it. */
    boolean isWithin(Path folder) {
        return point.startsWith("/") && Path.of(point).normalize().startsWith(folder);
    }

    private List<String> fields() {
        return List.of(device, point, type, options, dump, pass);
    }

    String written() {
        return String.join(" ", fields().stream().map(FstabLine::escape).toList());
    }

    /** The old line with only the differing fields replaced. */
    String writtenOver(String old) {
        List<MatchResult> found = fieldsOf(old);
        List<String> before = parse(old).fields();
        List<String> after = fields();
        StringBuilder line = new StringBuilder(old);
        boolean lengthened = false;
        for (int i = after.size() - 1; i >= 0; i--) {
            boolean differs = !after.get(i).equals(before.get(i));
            if (i >= found.size() && (differs || lengthened)) {
                line.insert(found.get(found.size() - 1).end(), " " + escape(after.get(i)));
                lengthened = true;
            } else if (differs) {
                line.replace(found.get(i).start(), found.get(i).end(), escape(after.get(i)));
            }
        }
        return line.toString();
    }
}
