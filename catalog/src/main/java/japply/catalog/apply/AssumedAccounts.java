package japply.catalog.apply;

import japply.catalog.machine.Machine;
import japply.catalog.plan.Need;
import japply.catalog.posix.Accounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives numbers to the users and groups that a preview's left-out commands may make. Reports show their names. */
final class AssumedAccounts {
    /** Far above the ranges from which accounts get their numbers. */
    private static final int FIRST_ID = 0x7ffe_1000;

    private final Machine machine;
    private final List<Need> assumed = new ArrayList<>();

    AssumedAccounts(Machine machine) {
        this.machine = machine;
    }

    /** Only asking for a number assumes an account: {@code findUser} and {@code findGroup} still find the real ones. */
    Accounts with(Consumer<Need> onAssumed) {
        Accounts real = machine.accounts();
        return new Accounts() {
            @Override
            public Optional<Accounts.User> findUser(String nameOrNumber) {
                return real.findUser(nameOrNumber);
            }

            @Override
            public Optional<Accounts.Group> findGroup(String nameOrNumber) {
                return real.findGroup(nameOrNumber);
            }

            @Override
            public int uid(String name) {
                return Accounts.isNumber(name) || findUser(name).isPresent()
                        ? real.uid(name)
                        : assume(Need.user(name), onAssumed);
            }

            @Override
            public int gid(String name) {
                return Accounts.isNumber(name) || findGroup(name).isPresent()
                        ? real.gid(name)
                        : assume(Need.group(name), onAssumed);
            }

            @Override
            public String userName(int uid) {
                return nameOf(uid).orElseGet(() -> real.userName(uid));
            }

            @Override
            public String groupName(int gid) {
                return nameOf(gid).orElseGet(() -> real.groupName(gid));
            }
        };
    }

    private int assume(Need account, Consumer<Need> onAssumed) {
        if (!assumed.contains(account)) {
            assumed.add(account);
        }
        onAssumed.accept(account);
        return FIRST_ID + assumed.indexOf(account);
    }

    private Optional<String> nameOf(int id) {
        return id >= FIRST_ID && id - FIRST_ID < assumed.size()
                ? Optional.of(assumed.get(id - FIRST_ID).name())
                : Optional.empty();
    }
}
