package japply.dsl.facts;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.Mode;
import japply.catalog.files.Stamp;
import japply.catalog.posix.SystemAccounts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What {@code stat(path)} returns. */
public final class Stat {
    private Stat() {}

    /** Null when nothing is there. A symbolic link is described, not followed. */
    public static @Nullable Map<String, Object> of(Path path) {
        Entry entry = Files.exists(path, NOFOLLOW_LINKS) ? Entry.read(path) : Entry.missing(path);
        Stamp stamp = entry.stamp();
        if (stamp == null) {
            return null;
        }
        try {
            return Facts.group(
                    "type",
                            entry.isFile()
                                    ? "file"
                                    : entry.isFolder() ? "directory" : entry.isLink() ? "link" : "special",
                    "size", stamp.size(),
                    "mode", Mode.octal(entry.mode()),
                    "uid", entry.uid(),
                    "gid", entry.gid(),
                    "owner", SystemAccounts.INSTANCE.userName(entry.uid()),
                    "group", SystemAccounts.INSTANCE.groupName(entry.gid()),
                    "mtime", stamp.modified().to(TimeUnit.SECONDS),
                    "atime", seconds(path, "lastAccessTime"),
                    "ctime", seconds(path, "ctime"),
                    "nlink", stamp.links(),
                    "ino", stamp.inode(),
                    "dev", stamp.device(),
                    "target", entry.target() == null ? null : entry.target().toString(),
                    "basename", entry.name(),
                    "dirname", entry.folder().toString());
        } catch (IOException e) {
            throw Failure.cannot("look at", path, e);
        }
    }

    private static long seconds(Path path, String time) throws IOException {
        return ((FileTime) Files.getAttribute(path, "unix:" + time, NOFOLLOW_LINKS)).to(TimeUnit.SECONDS);
    }
}
