package japply.catalog.posix;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Optional;

/** Users and groups as the system's name service knows them now. */
public final class SystemAccounts implements Accounts {
    public static final Accounts INSTANCE = new SystemAccounts();

    private SystemAccounts() {}

    @Override
    public synchronized Optional<User> findUser(String nameOrNumber) {
        Pointer passwd = Accounts.isNumber(nameOrNumber)
                ? Libc.getpwuid(Integer.parseUnsignedInt(nameOrNumber))
                : Libc.getpwnam(nameOrNumber);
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

    @Override
    public synchronized Optional<Group> findGroup(String nameOrNumber) {
        Pointer group = Accounts.isNumber(nameOrNumber)
                ? Libc.getgrgid(Integer.parseUnsignedInt(nameOrNumber))
                : Libc.getgrnam(nameOrNumber);
        return group == null
                ? Optional.empty()
                : Optional.of(new Group(text(group, 0), group.getInt(2L * Native.POINTER_SIZE)));
    }

    private static String text(Pointer struct, long offset) {
        Pointer string = struct.getPointer(offset);
        return string == null ? "" : string.getString(0);
    }
}
