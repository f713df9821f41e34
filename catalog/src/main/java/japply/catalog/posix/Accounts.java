package japply.catalog.posix;

import japply.catalog.Failure;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Users and groups, by name or by number. */
public interface Accounts {
    /** The files that the answers come from. */
    Set<String> FILES = Set.of("/etc/passwd", "/etc/group", "/etc/nsswitch.conf");

    record User(String name, int uid, int gid, String comment, Path home, String shell) {}

    record Group(String name, int gid) {}

    Optional<User> findUser(String nameOrNumber);

    Optional<Group> findGroup(String nameOrNumber);

    default User user(String nameOrNumber) {
        return findUser(nameOrNumber).orElseThrow(() -> Failure.missing("there is no user " + nameOrNumber));
    }

    /** A number stands for itself, whether or not an account has it. */
    default int uid(String nameOrNumber) {
        return isNumber(nameOrNumber)
                ? Integer.parseUnsignedInt(nameOrNumber)
                : user(nameOrNumber).uid();
    }

    default int gid(String nameOrNumber) {
        return isNumber(nameOrNumber)
                ? Integer.parseUnsignedInt(nameOrNumber)
                : findGroup(nameOrNumber)
                        .orElseThrow(() -> Failure.missing("there is no group " + nameOrNumber))
                        .gid();
    }

    default String userName(int uid) {
        String number = Integer.toUnsignedString(uid);
        return findUser(number).map(User::name).orElse(number);
    }

    default String groupName(int gid) {
        String number = Integer.toUnsignedString(gid);
        return findGroup(number).map(Group::name).orElse(number);
    }

    static boolean isNumber(String text) {
        return text.matches("\\d{1,10}") && Long.parseLong(text) < 1L << 32;
    }
}
