package japply.resources.kernel;

import japply.catalog.BadValue;
import java.nio.file.Path;
import java.util.List;

/**
 * The name of a kernel parameter, however it was spelt.
 *
 * @param relative its path below /proc/sys
 */
record SysctlKey(String relative) {
    /** The first separator decides: after a dot, a slash stands for a dot in a name such as {@code eth0.100}. */
    static SysctlKey of(String written) {
        int dot = written.indexOf('.');
        int slash = written.indexOf('/');
        String path = slash >= 0 && (dot < 0 || slash < dot) ? written : swapSeparators(written);
        return new SysctlKey(path.replaceAll("/+", "/").replaceAll("^/|/$", ""));
    }

    /** A key from a manifest. */
    static SysctlKey checked(String written) {
        SysctlKey key = of(written);
        List<String> parts = List.of(key.relative.split("/", -1));
        if (written.matches(".*[*?\\[].*")) {
            throw new BadValue("'" + written + "' is a pattern", "name each key, or write the line with `setting`");
        } else if (!written.matches("\\w[^\\s=]*[^\\s=./]")
                || parts.size() < 2
                || written.contains("..")
                || parts.contains(".")
                || parts.contains("..")) {
            throw new BadValue("'" + written + "' is not a kernel parameter", "a key looks like net.ipv4.ip_forward");
        }
        return key;
    }

    private static String swapSeparators(String name) {
        return name.replace('.', '\0').replace('/', '.').replace('\0', '/');
    }

    Path path() {
        return Path.of("/proc/sys", relative);
    }

    @Override
    public String toString() {
        return swapSeparators(relative);
    }
}
