package japply.resources.accounts;

import japply.catalog.Failure;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Presence;
import japply.resources.Root;
import japply.resources.SystemName;
import java.util.List;
import java.util.Optional;

/** Puppet's {@code group}, through shadow's tools. */
public final class Group implements Resource {
    static final Need UNUSED = Need.clearance("groups");

    private static final Attribute<String> NAME =
            Attribute.of("name", SystemName.KIND, "The group's name.").orTitle();
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the group is to be there.");
    private static final Attribute<Integer> GID = Attribute.of("gid", Kinds.NUMBER, "Its number.");
    private static final Attribute<Boolean> SYSTEM =
            Attribute.flag("system", false, "A new group gets a number from the system's range.");

    public static final ResourceType TYPE = ResourceType.of(
            "group",
            "Manages a local group.",
            "group 'shop', system: true",
            Group::new,
            List.of(NAME, ENSURE, GID, SYSTEM));

    private final Values values;

    private Group(Values values) {
        this.values = values;
    }

    @Override
    public Plan plan(View view) {
        return AccountFiles.confirmed(Root.require("group", due(view)), this::due);
    }

    private Plan due(View view) {
        String name = values.get(NAME);
        Optional<Accounts.Group> now = view.accounts().findGroup(name);
        ShadowCall call = new ShadowCall();
        if (values.get(ENSURE) == Presence.ABSENT) {
            return now.isEmpty() ? new Plan() : call.plan("groupdel", name).summarise("removed");
        }
        call.option("--gid", values.find(GID), now.map(Accounts.Group::gid));
        if (call.changes("gid")) {
            view.accounts().findGroup(values.get(GID).toString()).ifPresent(holder -> {
                throw Failure.missing("gid " + holder.gid() + " belongs to " + holder.name());
            });
            if (view.resources().stream().anyMatch(other -> other instanceof Group group && hasTheNumberOf(group))) {
                // A command that a preview left out may have taken the number.
                view.restsOnCommands();
            }
        }
        if (now.isEmpty()) {
            return call.flag("--system", values.get(SYSTEM))
                    .plan("groupadd", name)
                    .summarise("created");
        }
        return call.isEmpty() ? new Plan() : call.plan("groupmod", name).summarise(call.summary());
    }

    private boolean hasTheNumberOf(Group other) {
        return !values.get(NAME).equals(other.values.get(NAME))
                && values.get(GID).equals(other.values.find(GID));
    }

    /** groupdel refuses a user's primary group. */
    @Override
    public List<Need> needs() {
        return values.get(ENSURE) == Presence.ABSENT ? List.of(UNUSED) : List.of();
    }

    @Override
    public List<Need> provides() {
        List<Need> names = Need.accounts(null, values.get(NAME));
        names.addAll(Need.accounts(null, values.has(GID) ? values.get(GID).toString() : null));
        return values.get(ENSURE) == Presence.PRESENT ? names : List.of();
    }
}
