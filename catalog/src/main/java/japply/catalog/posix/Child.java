package japply.catalog.posix;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs in a session of its own, which is what lets a timeout find its orphans. The JDK cannot make a
 * session, and starting {@code setsid} for that would nearly double the cost of a guard.
 */
public final class Child {
    private static final short NO_SIGNAL_BLOCKED = 0x08;
    private static final short OWN_SESSION = 0x80;
    private static final int WITHOUT_WAITING = 1;
    private static final int WRITE_AND_CREATE = 0x241;

    /** More than any C library needs for the attributes, the file actions or a set of signals. */
    private static final int STRUCT_BYTES = 1024;

    /** Stands for a descriptor that is not given, and is then /dev/null. */
    public static final int NOTHING = -1;

    /**
     * What to start.
     *
     * @param words the program's path, then all its arguments from the first, which is its name
     * @param environment each variable as NAME=value, with one character for each byte
     * @param stdout a file that takes the standard output in place of {@code output}
     */
    public record Start(
            List<String> words,
            List<String> environment,
            Path folder,
            int input,
            int output,
            @Nullable Path stdout) {}

    private final int pid;
    private int exitCode = -1;

    public Child(Start start) throws IOException {
        List<String> words = new ArrayList<>();
        for (String word : inFolder(start)) {
            words.add(new String(word.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
        }
        Calls.load();
        try (Memory actions = struct();
                Memory attributes = struct();
                Memory signals = struct();
                Memory arguments = strings(words.subList(1, words.size()));
                Memory environment = strings(start.environment)) {
            Calls.posix_spawnattr_init(attributes);
            Calls.posix_spawnattr_setsigmask(attributes, signals);
            Calls.posix_spawnattr_setflags(attributes, (short) (OWN_SESSION | NO_SIGNAL_BLOCKED));
            Calls.posix_spawn_file_actions_init(actions);
            try {
                addActions(start, actions);
                int[] started = new int[1];
                int error = Calls.posix_spawn(
                        started, Libc.string(words.get(0)), actions, attributes, arguments, environment);
                if (error != 0) {
                    throw Libc.exception(error);
                }
                pid = started[0];
            } finally {
                Calls.posix_spawn_file_actions_destroy(actions);
            }
        }
    }

    private static List<String> inFolder(Start start) {
        if (ChangeFolder.EXISTS) {
            return start.words;
        }
        List<String> words = new ArrayList<>(List.of(
                "/bin/sh", "sh", "-c", "cd \"$0\" && exec \"$@\"", start.folder.toString(), start.words.get(0)));
        words.addAll(start.words.subList(2, start.words.size()));
        return words;
    }

    private static void addActions(Start start, Pointer actions) {
        connect(actions, start.input, 0);
        connect(actions, start.output, 2);
        if (start.stdout == null) {
            connect(actions, start.output, 1);
        } else {
            Calls.posix_spawn_file_actions_addopen(actions, 1, PathBytes.forC(start.stdout), WRITE_AND_CREATE, 0600);
        }
        if (ChangeFolder.EXISTS) {
            ChangeFolder.posix_spawn_file_actions_addchdir_np(actions, PathBytes.forC(start.folder));
        }
        // The JVM opens its files without close-on-exec.
        if (CloseRest.EXISTS) {
            CloseRest.posix_spawn_file_actions_addclosefrom_np(actions, 3);
        } else {
            for (String name : Objects.requireNonNullElse(new File("/proc/self/fd").list(), new String[0])) {
                if (Integer.parseInt(name) > 2) {
                    Calls.posix_spawn_file_actions_addclose(actions, Integer.parseInt(name));
                }
            }
        }
    }

    private static void connect(Pointer actions, int from, int to) {
        if (from == NOTHING) {
            Calls.posix_spawn_file_actions_addopen(actions, to, Libc.string("/dev/null"), to == 0 ? 0 : 1, 0);
        } else {
            Calls.posix_spawn_file_actions_adddup2(actions, from, to);
        }
    }

    private static Memory struct() {
        Memory memory = new Memory(STRUCT_BYTES);
        memory.clear();
        return memory;
    }

    /** An array of pointers that ends in null, and behind it the strings that they point to. */
    private static Memory strings(List<String> texts) throws IOException {
        long offset = (texts.size() + 1L) * Native.POINTER_SIZE;
        byte[] all = Libc.string(String.join("\0", texts));
        for (String text : texts) {
            if (text.indexOf('\0') >= 0) {
                throw new IOException("it has a NUL character in a word or a variable");
            }
        }
        Memory memory = new Memory(offset + all.length);
        memory.write(offset, all, 0, all.length);
        for (int i = 0; i < texts.size(); i++) {
            memory.setPointer((long) i * Native.POINTER_SIZE, new Pointer(Pointer.nativeValue(memory) + offset));
            offset += texts.get(i).length() + 1;
        }
        memory.setPointer((long) texts.size() * Native.POINTER_SIZE, null);
        return memory;
    }

    public int pid() {
        return pid;
    }

    public boolean isRunning() throws IOException {
        return !collect(WITHOUT_WAITING);
    }

    /** Waits for its end. As in a shell, the code of one that a signal ended is 128 and the signal's number. */
    public int exitCode() throws IOException {
        while (!collect(0)) {
            Thread.onSpinWait();
        }
        return exitCode;
    }

    private boolean collect(int options) throws IOException {
        int[] status = new int[1];
        int found = exitCode >= 0 ? 0 : Calls.waitpid(pid, status, options);
        if (found < 0 && Libc.errno() != Libc.EINTR) {
            Libc.check(found);
        } else if (found > 0) {
            exitCode = (status[0] & 0x7f) == 0 ? status[0] >> 8 & 0xff : 128 + (status[0] & 0x7f);
        }
        return exitCode >= 0;
    }

    private static final class Calls {
        private static final boolean EXISTS = Libc.register(Calls.class);

        static void load() throws IOException {
            if (!EXISTS) {
                throw new IOException("the C library has no posix_spawn");
            }
        }

        static native int posix_spawn(
                int[] pid, byte[] path, Pointer actions, Pointer attributes, Pointer arguments, Pointer environment);

        static native int posix_spawnattr_init(Pointer attributes);

        static native int posix_spawnattr_setflags(Pointer attributes, short flags);

        static native int posix_spawnattr_setsigmask(Pointer attributes, Pointer signals);

        static native int posix_spawn_file_actions_init(Pointer actions);

        static native int posix_spawn_file_actions_destroy(Pointer actions);

        static native int posix_spawn_file_actions_adddup2(Pointer actions, int from, int to);

        static native int posix_spawn_file_actions_addclose(Pointer actions, int fd);

        static native int posix_spawn_file_actions_addopen(Pointer actions, int fd, byte[] path, int flags, int mode);

        static native int waitpid(int pid, int[] status, int options);
    }

    /** Since glibc 2.29. */
    private static final class ChangeFolder {
        static final boolean EXISTS = Libc.register(ChangeFolder.class);

        static native int posix_spawn_file_actions_addchdir_np(Pointer actions, byte[] path);
    }

    /** Since glibc 2.34. */
    private static final class CloseRest {
        static final boolean EXISTS = Libc.register(CloseRest.class);

        static native int posix_spawn_file_actions_addclosefrom_np(Pointer actions, int first);
    }
}
