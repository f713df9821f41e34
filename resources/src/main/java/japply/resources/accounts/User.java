package japply.resources.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Execution;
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
import japply.resources.SystemName;
import java.nio.file.Path;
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

    private static final Kind<String> FIELD = Kinds.ONE_LINE.map("text", User::withoutColon);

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
    private static final Attribute<String> PASSWORD =
            Attribute.of("password", FIELD, "The password's hash. It is never shown, nor put on a command line.");

    public static final ResourceType TYPE = ResourceType.of(
            "user",
            "Manages a local user.",
            "user 'shop', system: true, home: '/srv/shop', shell: '/usr/sbin/nologin'",
            User::new,
            List.of(NAME, ENSURE, UID, GID, GROUPS, MEMBERSHIP, HOME, MANAGEHOME, SHELL, COMMENT, SYSTEM, PASSWORD));

    private final Values values;
    private final String name;

    private User(Values values) {
        this.values = values;
        this.name = values.get(NAME);
    }

    private static String withoutColon(String text) {
        if (text.contains(":")) {
            throw new BadValue("it has a colon in it, which separates an account's fields");
        }
        return text;
    }

    @Override
    public Plan plan(View view) {
        Optional<Accounts.User> now = view.accounts().findUser(name);
        boolean withHome = values.get(MANAGEHOME);
        ShadowCall call = new ShadowCall();
        if (values.get(ENSURE) == Presence.ABSENT) {
            return now.isEmpty()
                    ? new Plan()
                    : call.flag("--remove", withHome).plan("userdel", name).summarise("removed");
        }
        checkUidIsFree(now, view);
        call.option("--uid", values.find(UID), now.map(Accounts.User::uid))
                .option("--gid", primaryGroup(now.isEmpty(), view), now.map(Accounts.User::gid))
                .option(now.isEmpty() ? "--home-dir" : "--home", values.find(HOME), now.map(Accounts.User::home))
                .option("--shell", values.find(SHELL), now.map(Accounts.User::shell))
                .option("--comment", values.find(COMMENT), now.map(Accounts.User::comment));
        if (values.has(GROUPS)) {
            addGroups(call, now.isPresent() ? groupsNow(view) : Set.of(), view);
        }
        Plan plan = new Plan();
        if (now.isEmpty()) {
            plan = call.flag("--system", values.get(SYSTEM))
                    .flag(withHome ? "--create-home" : "--no-create-home", true)
                    .plan("useradd", name)
                    .summarise("created");
        } else if (!call.isEmpty()) {
            plan = call.flag("--move-home", withHome && call.changes("home"))
                    .plan("usermod", name)
                    .summarise(call.summary());
        }
        if (values.has(PASSWORD) && (now.isEmpty() || !hashNow(view).equals(values.get(PASSWORD)))) {
            plan.execute(Execution.of(Command.tool("chpasswd", "--encrypted")
                    .reading((name + ":" + values.get(PASSWORD) + "\n").getBytes(UTF_8))));
            plan.summarise(plan.summary().isEmpty() ? "set the password" : plan.summary() + ", and set the password");
        }
        return plan;
    }

    private void checkUidIsFree(Optional<Accounts.User> now, View view) {
        Integer uid = values.find(UID);
        if (uid != null && now.filter(user -> user.uid() == uid).isEmpty()) {
            view.accounts().findUser(uid.toString()).ifPresent(holder -> {
                throw Failure.missing("uid " + uid + " belongs to " + holder.name());
            });
        }
    }

    /** useradd would fail at making a group of the user's name where there is one. */
    private @Nullable Integer primaryGroup(boolean isNew, View view) {
        if (values.has(GID)) {
            return view.accounts().gid(values.get(GID));
        }
        return isNew ? view.accounts().findGroup(name).map(Accounts.Group::gid).orElse(null) : null;
    }

    private void addGroups(ShadowCall call, Set<String> now, View view) {
        Set<String> wanted = new TreeSet<>(values.get(MEMBERSHIP) == Membership.MINIMUM ? now : Set.of());
        values.get(GROUPS)
                .forEach(group ->
                        wanted.add(view.accounts().groupName(view.accounts().gid(group))));
        call.option("--groups", String.join(",", wanted), Optional.of(String.join(",", new TreeSet<>(now))));
    }

    /** Only the local groups, since those are all that usermod can change. */
    private Set<String> groupsNow(View view) {
        return records("/etc/group", view)
                .filter(fields -> fields.size() > 3
                        && List.of(fields.get(3).split(",", -1)).contains(name))
                .map(fields -> fields.get(0))
                .collect(Collectors.toSet());
    }

    private String hashNow(View view) {
        return records("/etc/shadow", view)
                .filter(fields -> fields.size() > 1 && fields.get(0).equals(name))
                .map(fields -> fields.get(1))
                .findFirst()
                .orElse("");
    }

    private static Stream<List<String>> records(String file, View view) {
        return view.files().follow(Path.of(file)).content().text(null).lines().stream()
                .map(line -> List.of(line.split(":", -1)));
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
