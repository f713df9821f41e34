package japply.catalog.posix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import japply.catalog.Failure;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Who this process is, from {@code /proc}. */
public final class Self {
    private static final String STATUS = status();

    public static final int UID = Integer.parseUnsignedInt(field("Uid").get(1));
    public static final int GID = Integer.parseUnsignedInt(field("Gid").get(1));

    private Self() {}

    public static boolean isRoot() {
        return UID == 0;
    }

    public static boolean isInGroup(int gid) {
        return gid == GID || field("Groups").contains(Integer.toUnsignedString(gid));
    }

    /** The process's number in its own namespace. Asking {@code ProcessHandle} would start a pool of threads. */
    public static long pid() {
        List<String> numbers = field("NSpid");
        return numbers.isEmpty() ? ProcessHandle.current().pid() : Long.parseLong(numbers.get(numbers.size() - 1));
    }

    public static int umask() {
        List<String> umask = field("Umask");
        return umask.isEmpty() ? 022 : Integer.parseInt(umask.get(0), 8);
    }

    private static List<String> field(String name) {
        int start = STATUS.indexOf("\n" + name + ":\t");
        if (start < 0) {
            return List.of();
        }
        String values = STATUS.substring(start + name.length() + 3, STATUS.indexOf('\n', start + 1));
        return List.of(values.replace('\t', ' ').split(" ", -1));
    }

    private static String status() {
        try (InputStream in = new FileInputStream("/proc/self/status")) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            throw Failure.cannot("read", "/proc/self/status (japply needs Linux, with /proc mounted)", e);
        }
    }
}
