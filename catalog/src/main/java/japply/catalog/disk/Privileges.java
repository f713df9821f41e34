package japply.catalog.disk;

import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.posix.Handle;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel takes from a file that is written in place: its capabilities, and its setuid and setgid bits unless
 * the writer is root.
 */
record Privileges(int uid, int gid, int bits, @Nullable String capabilities) {
    private static final int SETUID = 04000;
    private static final int SETGID = 02000;
    private static final int GROUP_RUNS = 010;

    /** To be called before the write, since an entry reads its extras only when it is asked for them. */
    static Privileges of(Entry file) {
        return new Privileges(
                file.uid(),
                file.gid(),
                file.mode() & (SETUID | SETGID),
                file.extras().attributes().get(Extras.CAPABILITIES));
    }

    /** Fails if this user could not give back what a write takes from the file. */
    static void checkKeepable(Entry file) throws IOException {
        if (Self.isRoot()) {
            return;
        }
        int mode = file.mode();
        boolean foreign = file.uid() != Self.UID;
        boolean losesSetuid = (mode & SETUID) != 0 && foreign;
        boolean losesSetgid =
                (mode & SETGID) != 0 && (!Self.isInGroup(file.gid()) || (foreign && (mode & GROUP_RUNS) != 0));
        if (losesSetuid || losesSetgid || file.extras().hasCapabilities()) {
            String lost = losesSetuid ? "setuid bit" : losesSetgid ? "setgid bit" : "capabilities";
            throw new IOException(
                    "Operation not permitted: a write would drop its " + lost + ", which only root can keep");
        }
    }

    /** A file that has another owner or group by now gets nothing, since the bits would grant another's rights. */
    void giveBack(Handle file) throws IOException {
        Map<String, Object> now = Files.readAttributes(file.path(), "unix:uid,gid");
        if (!now.equals(Map.of("uid", uid, "gid", gid))) {
            return;
        }
        if (capabilities != null) {
            file.setExtendedAttribute(Extras.CAPABILITIES, capabilities);
        }
        int mode = (int) Files.getAttribute(file.path(), "unix:mode") & 07777;
        if ((mode & bits) != bits) {
            Files.setAttribute(file.path(), "unix:mode", mode | bits);
        }
    }
}
