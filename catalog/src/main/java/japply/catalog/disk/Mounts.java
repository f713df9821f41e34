package japply.catalog.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where file systems are mounted, and the changes that this rules out. */
public final class Mounts {
    private static final Path TABLE = Path.of("/proc/self/mountinfo");

    /** The type of the file system at each mount point. */
    private @Nullable Map<String, String> points;

    /** Fails for a change that a mount is in the way of. Asked of a whole plan first, so that it does not stop half way. */
    public void check(Change change) {
        Path path = change.before().path();
        boolean stays = change instanceof Change.Drain
                || (change instanceof Change.Become become
                        && become.before().type() == become.after().type());
        Path other = change instanceof Change.Move move
                ? move.to()
                : change instanceof Change.HardLink link ? link.file().path() : path;
        if (!stays && isMountPoint(path)) {
            throw new Failure("cannot remove or replace " + path + ": it is a mount point");
        } else if (!other.equals(path) && !mountOf(other).equals(mountOf(path))) {
            throw new Failure(path + " and " + other + " are on different file systems");
        }
    }

    Path mountOf(Path path) {
        Path mount = path;
        while (mount.getParent() != null && !isMountPoint(mount)) {
            mount = mount.getParent();
        }
        return mount;
    }

    boolean isMountPoint(Path path) {
        return !typeAt(path).isEmpty();
    }

    /** Nothing, unless a file system is mounted right there. */
    String typeAt(Path path) {
        if (points == null) {
            points = new HashMap<>();
            try {
                for (String mount : new String(Files.readAllBytes(TABLE), UTF_8).split("\n", 0)) {
                    points.put(
                            mount.split(" ", -1)[4].translateEscapes(),
                            mount.substring(mount.indexOf(" - ") + 3).split(" ", 2)[0]);
                }
            } catch (IOException e) {
                throw Failure.cannot("read", TABLE, e);
            }
        }
        return points.getOrDefault(path.toString(), "");
    }

    /** Commands may have mounted something. */
    public void forget() {
        points = null;
    }
}
