package japply.resources.accounts;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Presence;
import japply.resources.Root;
import japply.resources.SystemName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puppet's {@code user}, through shadow's tools. */
public final class User implements Resource {
    private enum Membership {
        MINIMUM,
        INCLUSIVE
    }

    static final Kind<String> FIELD = Kinds.ONE_LINE.map("text", User::withoutColon);

    private static final Attribute<String> NAME =
            Attribute.of("name", SystemName.KIND, "The login name.").orTitle();
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the user is to be there.");
    private static final Attribute<Integer> UID = Attribute.of("uid", Kinds.NUMBER, "The user's number.");
    private static final Attribute<String> GID =
            Attribute.of("gid", SystemName.KIND, "The primary group, by name or number.");
    private static final Attribute<List<String>> GROUPS =
            Attribute.of("groups", SystemName.KIND.list(), "Other groups that the user is in.");
    private static final Attribute<Membership> MEMBERSHIP = Attribute.of(
                    "membership",
                    Kinds.choice(Membership.values()),
                    "`inclusive` takes the user out of groups that are not listed.")
            .orElse(Membership.MINIMUM);
    private static final Attribute<Path> HOME = Attribute.of("home", Kinds.PATH, "The home folder.");
    private static final Attribute<Boolean> MANAGEHOME =
            Attribute.flag("managehome", false, "Makes, moves and removes the home folder with the user.");
    private static final Attribute<String> SHELL = Attribute.of("shell", FIELD, "The login shell.");
    private static final Attribute<String> COMMENT = Attribute.of("comment", FIELD, "The full name.");
    private static final Attribute<Boolean> SYSTEM =
            Attribute.flag("system", false, "A new user gets a number from the system's range.");
    public static final ResourceType TYPE = ResourceType.of(
            "user",
            "Manages a local user.",
            "user 'shop', system: true, home: '/srv/shop', shell: '/usr/sbin/nologin'",
            User::new,
            List.of(NAME, ENSURE, UID, GID, GROUPS, MEMBERSHIP, HOME, MANAGEHOME, SHELL, COMMENT, SYSTEM),
            Password.ATTRIBUTES);

    private final Values values;
    private final String name;
    private final Password password;

    private User(Values values) {
        this.values = values;
        this.name = values.get(NAME);
        this.password = new Password(values, name);
    }

    /** The account that a command which a preview left out would make. In a real run it fails: there is no such user. */
    public static Accounts.User expected(String name, View view) {
        int uid = view.accounts().uid(name);
        if (Accounts.isNumber(name)) {
            return view.accounts().user(name);
        }
        Optional<Values> declared = view.resources().stream()
                .flatMap(other ->
                        other instanceof User user && user.name.equals(name) ? Stream.of(user.values) : Stream.empty())
                .findFirst();
        int gid = view.accounts().gid(declared.map(given -> given.find(GID)).orElse(name));
        Path home = declared.map(given -> given.find(HOME))
                .orElseGet(() -> folderOfHomes(view).resolve(name));
        return new Accounts.User(name, uid, gid, "", home, "");
    }

    private static Path folderOfHomes(View view) {
        return view.files().follow(Path.of("/etc/default/useradd")).content().text(null).lines().stream()
                .filter(line -> line.startsWith("HOME=/"))
                .map(line -> Path.of(line.substring("HOME=".length())))
                .reduce(Path.of("/home"), (earlier, later) -> later);
    }

    private static String withoutColon(String text) {
        if (text.contains(":")) {
            throw new BadValue("it has a colon in it, which separates an account's fields");
        }
        return text;
    }

    @Override
    public Plan plan(View view) {
        return AccountFiles.confirmed(Root.require("user", due(view)), this::due);
    }

    private Plan due(View view) {
        Optional<Accounts.User> now = view.accounts().findUser(name);
        if (values.get(ENSURE) == Presence.ABSENT) {
            return now.isEmpty()
                    ? new Plan()
                    : values.get(MANAGEHOME)
                            ? new Home(now.get(), view).removeWithUser()
                            : new ShadowCall().plan("userdel", name).summarise("removed");
        }
        Plan plan = account(now, view);
        List<String> done = new ArrayList<>(plan.acts() ? List.of(plan.summary()) : List.of());
        done.addAll(password.addTo(plan, now.isEmpty(), view));
        return plan.summarise(String.join(", and ", done));
    }

    private Plan account(Optional<Accounts.User> now, View view) {
        checkUidIsFree(now, view);
        ShadowCall call = new ShadowCall()
                .option("--uid", values.find(UID), now.map(Accounts.User::uid))
                .option("--gid", primaryGroup(now, view), Optional.empty())
                .option(now.isEmpty() ? "--home-dir" : "--home", values.find(HOME), now.map(Accounts.User::home))
                .option("--shell", values.find(SHELL), now.map(Accounts.User::shell))
                .option("--comment", values.find(COMMENT), now.map(Accounts.User::comment));
        if (values.has(GROUPS)) {
            addGroups(call, view);
        }
        boolean withHome = values.get(MANAGEHOME);
        if (now.isEmpty()) {
            return call.flag("--system", values.get(SYSTEM))
                    .flag(withHome ? "--create-home" : "--no-create-home", true)
                    .plan("useradd", name)
                    .summarise("created");
        } else if (call.isEmpty()) {
            return new Plan();
        }
        boolean moves = withHome && call.changes("home") && new Home(now.get(), view).canMoveTo(values.get(HOME));
        return call.flag("--move-home", moves)
                .plan("usermod", name)
                .summarise(call.summary() + (moves ? ", and moved " + now.get().home() + " there" : ""));
    }

    private void checkUidIsFree(Optional<Accounts.User> now, View view) {
        Integer uid = values.find(UID);
        if (uid != null && now.filter(user -> user.uid() == uid).isEmpty()) {
            view.accounts().findUser(uid.toString()).ifPresent(holder -> {
                throw Failure.missing("uid " + uid + " belongs to " + holder.name());
            });
            if (view.resources().stream()
                    .anyMatch(other -> other instanceof User user
                            && !user.name.equals(name)
                            && uid.equals(user.values.find(UID)))) {
                // A command that a preview left out may have taken the number.
                view.restsOnCommands();
            }
        }
    }

    /** The primary group, if it has to be set. useradd would fail at making a group of the user's name where there is one. */
    private @Nullable String primaryGroup(Optional<Accounts.User> now, View view) {
        if (values.has(GID)) {
            int gid = view.accounts().gid(values.get(GID));
            return now.isPresent() && now.get().gid() == gid ? null : values.get(GID);
        }
        return now.isEmpty() && view.accounts().findGroup(name).isPresent() ? name : null;
    }

    /** Groups go by their names, since two of them may have one number. */
    private void addGroups(ShadowCall call, View view) {
        List<List<String>> local = AccountFiles.rows("/etc/group", view);
        Set<String> now = local.stream()
                .filter(this::hasMember)
                .map(row -> row.get(0))
                .collect(Collectors.toCollection(TreeSet::new));
        Set<String> wanted = new TreeSet<>(values.get(MEMBERSHIP) == Membership.MINIMUM ? now : Set.of());
        for (String given : values.get(GROUPS)) {
            int gid = view.accounts().gid(given);
            String group = Accounts.isNumber(given)
                    ? view.accounts()
                            .findGroup(given)
                            .orElseThrow(() -> Failure.missing("there is no group " + gid))
                            .name()
                    : given;
            if (!isIn(local, group) && view.accounts().findGroup(group).isPresent()) {
                checkMemberElsewhere(group, view);
            } else {
                wanted.add(group);
            }
        }
        call.option("--groups", String.join(",", wanted), Optional.of(String.join(",", now)));
    }

    private static boolean isIn(List<List<String>> rows, String group) {
        return rows.stream().anyMatch(row -> row.get(0).equals(group));
    }

    private boolean hasMember(List<String> group) {
        return List.of(AccountFiles.field(group, 3).split(",", -1)).contains(name);
    }

    /** usermod passes over a group that is not in /etc/group, and still exits with 0. */
    private void checkMemberElsewhere(String group, View view) {
        List<String> lines = view.outside()
                .ask(Command.tool("getent", "group", group))
                .text()
                .lines()
                .toList();
        if (AccountFiles.rows(lines).stream().noneMatch(this::hasMember)) {
            throw new Failure("the group " + group + " comes from the name service, not from /etc/group; add " + name
                    + " to it there");
        }
    }

    @Override
    public List<Need> needs() {
        return Stream.concat(Stream.of(requireNonNullElse(values.find(GID), name)), values.list(GROUPS).stream())
                .map(Need::group)
                .toList();
    }

    /** Without {@code gid}, useradd also creates a group with the user's name. */
    @Override
    public List<Need> provides() {
        List<Need> names = Need.accounts(name, values.has(GID) ? null : name);
        names.addAll(Need.accounts(values.has(UID) ? values.get(UID).toString() : null, null));
        return values.get(ENSURE) == Presence.PRESENT ? names : List.of(Group.UNUSED);
    }
}
