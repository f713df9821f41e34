package japply.catalog.posix;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import japply.catalog.Failure;
import java.nio.file.Path;
import java.util.Optional;

/** Users and groups as the system's name service knows them, by name or by number. */
public final class Accounts {
    public record User(String name, int uid, int gid, String comment, Path home, String shell) {}

    public record Group(String name, int gid) {}

    private Accounts() {}

    public static synchronized Optional<User> findUser(String nameOrNumber) {
        Pointer passwd = isNumber(nameOrNumber) ? Libc.getpwuid(number(nameOrNumber)) : Libc.getpwnam(nameOrNumber);
        if (passwd == null) {
            return Optional.empty();
        }
        // struct passwd: name, password, uid, gid, comment, home, shell.
        long ids = 2L * Native.POINTER_SIZE;
        long comment = ids + 8;
        return Optional.of(new User(
                text(passwd, 0),
                passwd.getInt(ids),
                passwd.getInt(ids + 4),
                text(passwd, comment),
                Path.of(text(passwd, comment + Native.POINTER_SIZE)),
                text(passwd, comment + 2L * Native.POINTER_SIZE)));
    }

    public static synchronized Optional<Group> findGroup(String nameOrNumber) {
        Pointer group = isNumber(nameOrNumber) ? Libc.getgrgid(number(nameOrNumber)) : Libc.getgrnam(nameOrNumber);
        return group == null
                ? Optional.empty()
                : Optional.of(new Group(text(group, 0), group.getInt(2L * Native.POINTER_SIZE)));
    }

    public static User user(String nameOrNumber) {
        return findUser(nameOrNumber).orElseThrow(() -> Failure.missing("there is no user " + nameOrNumber));
    }

    /** A number stands for itself, known or not. */
    public static int uid(String nameOrNumber) {
        return isNumber(nameOrNumber)
                ? number(nameOrNumber)
                : user(nameOrNumber).uid();
    }

    public static int gid(String nameOrNumber) {
        return isNumber(nameOrNumber)
                ? number(nameOrNumber)
                : findGroup(nameOrNumber)
                        .orElseThrow(() -> Failure.missing("there is no group " + nameOrNumber))
                        .gid();
    }

    public static String userName(int uid) {
        String number = Integer.toUnsignedString(uid);
        return findUser(number).map(User::name).orElse(number);
    }

    public static String groupName(int gid) {
        String number = Integer.toUnsignedString(gid);
        return findGroup(number).map(Group::name).orElse(number);
    }

    public static boolean isNumber(String text) {
        return text.matches("\\d{1,10}") && Long.parseLong(text) < 1L << 32;
    }

    private static int number(String text) {
        return Integer.parseUnsignedInt(text);
    }

    private static String text(Pointer struct, long offset) {
        Pointer string = struct.getPointer(offset);
        return string == null ? "" : string.getString(0);
    }
}
