package japply.catalog.posix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** The calls of the C library that Java 17 has no way to make. Only runs that write or start something need them. */
final class Libc {
    static final int ENOENT = 2;
    static final int EINTR = 4;
    static final int EAGAIN = 11;
    static final int EACCES = 13;
    static final int EEXIST = 17;
    static final int ENODATA = 61;
    static final int ENOTSUP = 95;
    static final int O_CLOEXEC = 0x80000;

    static {
        // With its search path given, JNA does not start ldconfig to find one.
        System.setProperty("jna.platform.library.path", "/usr/lib");
        System.setProperty("jna.encoding", "UTF-8");
        // The build unpacks JNA's own library beside the jars.
        File jars = new File(System.getProperty("java.class.path", ""))
                .getAbsoluteFile()
                .getParentFile();
        File unpacked = new File(jars, "com/sun/jna/" + Platform.RESOURCE_PREFIX);
        if (unpacked.isDirectory()) {
            System.setProperty("jna.boot.library.path", unpacked.getPath());
            // Without this, JNA makes a cache folder in the user's home even though it has nothing to unpack.
            System.setProperty("jna.nounpack", "true");
        }
        Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    static final int LONG_BYTES = NativeLong.SIZE;

    private Libc() {}

    /** JNA must first be touched from here, where it has been told where its library lies. */
    static NativeLong cLong(long unsigned) {
        return new NativeLong(unsigned, true);
    }

    static native int open(byte[] path, int flags, int mode);

    static native int close(int fd);

    static native int fsync(int fd);

    static native int sync_file_range(int fd, long offset, long length, int flags);

    static native int syncfs(int fd);

    static native int fchown(int fd, int uid, int gid);

    static native int fchmod(int fd, int mode);

    static native int flock(int fd, int operation);

    static native int ioctl(int fd, NativeLong request, int[] value);

    // A size comes back in a register and fits an int. JNA would make each NativeLong by reflection, which is slow.
    static native int flistxattr(int fd, byte[] names, NativeLong size);

    static native int fgetxattr(int fd, byte[] name, byte[] value, NativeLong size);

    static native int fsetxattr(int fd, byte[] name, byte[] value, NativeLong size, int flags);

    static native int fremovexattr(int fd, byte[] name);

    static native int symlink(byte[] target, byte[] link);

    static native int pipe2(int[] fds, int flags);

    static native int poll(int[] pollfd, NativeLong count, int millis);

    static native int read(int fd, byte[] buffer, NativeLong size);

    static native int write(int fd, byte[] buffer, NativeLong size);

    static native @Nullable Pointer getpwnam(String name);

    static native @Nullable Pointer getpwuid(int uid);

    static native @Nullable Pointer getgrnam(String name);

    static native @Nullable Pointer getgrgid(int gid);

    static native String strerror(int errno);

    /** Calls that older C libraries lack. Each is registered alone, so that a missing one takes no other with it. */
    static final class Rename {
        static final boolean EXISTS = register(Rename.class);

        static native int renameat2(int folder, byte[] name, int newFolder, byte[] newName, int flags);

        private Rename() {}
    }

    /** Binds the native methods of a class, and returns whether the C library has them all. */
    static boolean register(Class<?> calls) {
        try {
            Native.register(calls, Platform.C_LIBRARY_NAME);
            return true;
        } catch (UnsatisfiedLinkError lacking) {
            return false;
        }
    }

    static int errno() {
        return Native.getLastError();
    }

    /** Turns the result -1 into the exception that the JDK would throw. */
    static int check(int result) throws IOException {
        if (result >= 0) {
            return result;
        }
        throw exception(errno());
    }

    static IOException exception(int errno) {
        return switch (errno) {
            case ENOENT -> new NoSuchFileException("");
            case EACCES -> new AccessDeniedException("");
            case EEXIST -> new FileAlreadyExistsException("");
            default -> new FileSystemException("", null, strerror(errno));
        };
    }

    /** A C string of one byte for each character. */
    static byte[] string(String bytes) {
        return (bytes + "\0").getBytes(ISO_8859_1);
    }
}
