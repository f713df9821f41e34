package japply.resources.kernel;

import japply.catalog.files.FileView;
import japply.catalog.text.Text;
import japply.resources.DropIns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format of sysctl.conf, and the order in which its files are read. */
final class SysctlConf {
    static final Path CLASSIC = Path.of("/etc/sysctl.conf");

    /** A dash before the key hides errors. A comment can only be a whole line. */
    private static final Pattern ASSIGNMENT =
            Pattern.compile("\\s*-?\\s*([^#;=\\s][^=\\s]*)\\s*=[ \\t]*(.*?)\\s*", Pattern.DOTALL);

    private SysctlConf() {}

    /** Every line that sets the key gets the value, and keeps its spelling. */
    static Text set(Text text, SysctlKey key, SysctlValue value) {
        List<Integer> lines = linesOf(text, key);
        if (lines.isEmpty()) {
            return text.append(List.of((key + " = " + value.text()).strip()));
        }
        return text.rewrite(lines, line -> {
            Matcher parts = ASSIGNMENT.matcher(line);
            return parts.matches() && !value.means(valueOf(line))
                    ? line.substring(0, parts.start(2)) + value.text() + line.substring(parts.end(2))
                    : line;
        });
    }

    static List<Integer> linesOf(Text text, SysctlKey key) {
        return text.where(line -> {
            Matcher parts = ASSIGNMENT.matcher(line);
            return parts.matches() && SysctlKey.of(parts.group(1)).relative().equals(key.relative());
        });
    }

    private static SysctlValue valueOf(String line) {
        return new SysctlValue(line.substring(line.indexOf('=') + 1).strip());
    }

    /** Why the value in the target will not be the one that counts after a boot or a {@code sysctl --system}. */
    static Optional<String> doubt(Path target, SysctlKey key, SysctlValue value, FileView files) {
        SortedMap<String, Path> byName = DropIns.byName("sysctl.d", files, target);
        List<Path> bySystemd = List.copyOf(byName.values());
        List<Path> byProcps = new ArrayList<>(bySystemd);
        byProcps.add(CLASSIC);
        Path real = files.follow(target).path();
        if (placeOf(real, byProcps, files) < 0) {
            return DropIns.isAmong("sysctl.d", target, files)
                    ? Optional.of(target + " is not read at boot: "
                            + (target.toString().endsWith(".conf")
                                    ? byName.get(String.valueOf(target.getFileName())) + " hides it"
                                    : "its name does not end in .conf"))
                    : Optional.empty();
        } else if (placeOf(real, bySystemd, files) < 0
                && (files.follow(Path.of("/usr/lib/systemd/systemd-sysctl")).exists()
                        || files.follow(Path.of("/lib/systemd/systemd-sysctl")).exists())) {
            return Optional.of(target + " is not read at boot: systemd reads only the files in sysctl.d");
        }
        return override(real, bySystemd, key, value, files)
                .map(place -> place + ", which wins at boot")
                .or(() -> override(real, byProcps, key, value, files)
                        .map(place -> place + ", which wins under `sysctl --system`"));
    }

    private static int placeOf(Path real, List<Path> order, FileView files) {
        return order.stream().map(file -> files.follow(file).path()).toList().lastIndexOf(real);
    }

    /** The last line to set the key, if it is in a later file and differs. A pattern never wins over a named key. */
    private static Optional<String> override(
            Path real, List<Path> order, SysctlKey key, SysctlValue value, FileView files) {
        int own = placeOf(real, order, files);
        for (int i = order.size() - 1; own >= 0 && i > own; i--) {
            Text text = DropIns.read(order.get(i), files);
            List<Integer> lines = linesOf(text, key);
            if (!lines.isEmpty()) {
                int last = lines.get(lines.size() - 1);
                SysctlValue theirs = valueOf(text.line(last));
                return theirs.means(value)
                        ? Optional.empty()
                        : Optional.of(order.get(i) + ":" + (last + 1) + " sets " + key + " to " + theirs);
            }
        }
        return Optional.empty();
    }
}
