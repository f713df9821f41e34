package japply.catalog.posix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** An open file or folder. What is done through it cannot be led elsewhere by a link that appears meanwhile. */
public final class Handle implements Closeable {
    private static final int O_WRONLY = 1;
    private static final int O_CREAT_EXCL = 0xC0;
    private static final int O_CREAT_APPEND = 0x440;
    private static final int O_NONBLOCK = 0x800;
    private static final int O_PATH = 0x200000;
    private static final int O_NOFOLLOW = Platform.isARM() || Platform.isPPC() ? 0x8000 : 0x20000;
    private static final int LOCK_EX_NB = 6;
    private static final int START_WRITING = 2;
    private static final int AWAIT_WRITING = 4;
    private static final int NO_REPLACE = 1;
    private static final int XATTR_MAX = 1 << 16;
    private static final long FLAGS_REQUEST = (long) Libc.LONG_BYTES << 16 | 0x6600;

    private final int fd;

    private Handle(Path path, int flags, int mode) throws IOException {
        fd = Libc.check(Libc.open(PathBytes.forC(path), flags | O_NOFOLLOW | O_NONBLOCK | Libc.O_CLOEXEC, mode));
    }

    public static Handle open(Path path) throws IOException {
        return new Handle(path, 0, 0);
    }

    /** Holds on to a file without opening its content, which needs no permission and wakes no device. */
    public static Handle pin(Path path) throws IOException {
        return new Handle(path, O_PATH, 0);
    }

    /** Makes a new file that only its owner can read. */
    public static Handle create(Path path) throws IOException {
        return new Handle(path, O_WRONLY | O_CREAT_EXCL, 0600);
    }

    /** Opens a log to add to, and makes it if it is missing. A pipe that nobody reads fails, rather than waits. */
    public static Handle append(Path path) throws IOException {
        return new Handle(path, O_WRONLY | O_CREAT_APPEND, 0666);
    }

    /** Fails, rather than waits, when a pipe is full. */
    public void write(byte[] bytes) throws IOException {
        for (byte[] rest = bytes; rest.length > 0; ) {
            int written = Libc.check(Libc.write(fd, rest, Libc.cLong(rest.length)));
            rest = Arrays.copyOfRange(rest, written, rest.length);
        }
    }

    /** A path that leads to this very file, whatever becomes of its name. */
    public Path path() {
        return Path.of("/proc/self/fd/" + fd);
    }

    /** Starts writing to disk without waiting, so that the syncs of many files can share the wait. */
    public void startSync() {
        Libc.sync_file_range(fd, 0, 0, START_WRITING);
    }

    /** Puts all files of its file system on disk. Returns whether that went well. */
    public boolean syncFileSystem() {
        return Libc.syncfs(fd) == 0;
    }

    /** Fails if any of its content could not be written. */
    public void checkWritten() throws IOException {
        Libc.check(Libc.sync_file_range(fd, 0, 0, AWAIT_WRITING));
    }

    /** Renames an entry of this folder, unless the new name is taken. Returns whether it did. */
    public boolean renameToFreeName(Path name, Path fresh) {
        return Libc.Rename.EXISTS
                && Libc.Rename.renameat2(fd, PathBytes.forC(name), fd, PathBytes.forC(fresh), NO_REPLACE) == 0;
    }

    /** For a file that was just made: it sets the owner first, as that would drop the special bits of a mode. */
    public boolean setOwnerAndMode(int uid, int gid, int mode) {
        return Libc.fchown(fd, uid, gid) == 0 && Libc.fchmod(fd, mode) == 0;
    }

    public void sync() throws IOException {
        Libc.check(Libc.fsync(fd));
    }

    /** Takes the file's advisory lock until this handle is closed; false if another process holds it. */
    public boolean tryLock() {
        // A file system without locks has no holder to wait for.
        return Libc.flock(fd, LOCK_EX_NB) == 0 || Libc.errno() != Libc.EAGAIN;
    }

    /** The extended attributes, with one character for each byte. ACLs and the SELinux label are among them. */
    public Map<String, String> extendedAttributes() throws IOException {
        Map<String, String> attributes = new TreeMap<>();
        byte[] probe = new byte[1];
        int size = Libc.flistxattr(fd, probe, Libc.cLong(0));
        if (size == 0 || (size < 0 && Libc.errno() == Libc.ENOTSUP)) {
            return attributes;
        }
        byte[] buffer = new byte[XATTR_MAX];
        size = Libc.check(Libc.flistxattr(fd, buffer, Libc.cLong(XATTR_MAX)));
        for (String name : new String(buffer, 0, size, ISO_8859_1).split("\0", -1)) {
            if (!name.isEmpty()) {
                int length = Libc.fgetxattr(fd, Libc.string(name), buffer, Libc.cLong(XATTR_MAX));
                attributes.put(name, new String(buffer, 0, Libc.check(length), ISO_8859_1));
            }
        }
        return attributes;
    }

    public void setExtendedAttribute(String name, String value) throws IOException {
        Libc.check(Libc.fsetxattr(fd, Libc.string(name), Libc.string(value), Libc.cLong(value.length()), 0));
    }

    public void removeExtendedAttribute(String name) throws IOException {
        int result = Libc.fremovexattr(fd, Libc.string(name));
        Libc.check(result < 0 && Libc.errno() == Libc.ENODATA ? 0 : result);
    }

    /** The flags that {@code lsattr} shows; none on a file system without them. */
    public int flags() {
        int[] flags = new int[2];
        return Libc.ioctl(fd, request(true, 1), flags) == 0 ? flags[0] : 0;
    }

    public void setFlags(int flags) throws IOException {
        Libc.check(Libc.ioctl(fd, request(false, 2), new int[] {flags, 0}));
    }

    private static NativeLong request(boolean reads, int number) {
        long direction = reads == Platform.isPPC() ? 0x40000000L : 0x80000000L;
        return Libc.cLong(direction | FLAGS_REQUEST | number);
    }

    @Override
    public void close() {
        Libc.close(fd);
    }
}
