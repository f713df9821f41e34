package japply.resources.metadata;

import japply.catalog.BadValue;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.files.Mode;
import japply.catalog.plan.Need;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import java.util.List;

/** The owner, mode, flags, label and ACL that a declaration asks for. What it does not name stays as it is. */
public final class Permissions {
    private static final Attribute<String> OWNER = Attribute.of("owner", Kinds.NAME, "The owner, by name or number.");
    private static final Attribute<String> GROUP = Attribute.of("group", Kinds.NAME, "The group, by name or number.");
    private static final Attribute<Mode> MODE =
            Attribute.of("mode", Kinds.MODE, "Permissions: `'0644'` or `'u=rw,g=r,o='`.");
    private static final Attribute<String> FLAGS = Attribute.of(
                    "attributes",
                    Kinds.TEXT.map("chattr flags", Permissions::checkFlags),
                    "As for `chattr`: `'+i'`, `'-i'` or `'=A'`.")
            .alias("attr");

    public static final List<Attribute<?>> ATTRIBUTES =
            List.of(OWNER, GROUP, MODE, FLAGS, Label.USER, Label.ROLE, Label.TYPE, Label.LEVEL);

    private static final int SET_IDS = 06000;

    private final Values values;

    public Permissions(Values values) {
        this.values = values;
    }

    private static String checkFlags(String flags) {
        String letters = Extras.FLAG_LETTERS.replace("-", "");
        // lsattr shows an e for most files, and people copy it.
        if (!flags.matches("[-+=]?[e" + letters + "]*")) {
            throw new BadValue(
                    "'" + flags + "' is not a set of chattr flags", "write +, - or = and letters of " + letters);
        }
        return flags.replace("e", "");
    }

    public List<Need> needs() {
        return Need.accounts(values.find(OWNER), values.find(GROUP));
    }

    public Entry applyTo(Entry entry, View view) {
        String owner = values.find(OWNER);
        String group = values.find(GROUP);
        Entry result = entry;
        if (owner != null || group != null) {
            int uid = owner == null ? entry.uid() : view.accounts().uid(owner);
            int gid = group == null ? entry.gid() : view.accounts().gid(group);
            // A change of owner clears the setuid and setgid bits, as chown does, so that a program does not gain the
            // new owner's rights.
            boolean dropsSetIds = entry.isFile() && (uid != entry.uid() || gid != entry.gid());
            result = entry.withOwner(uid, gid).withMode(dropsSetIds ? entry.mode() & ~SET_IDS : entry.mode());
        }
        if (values.has(MODE) && !entry.isLink()) {
            result = result.withMode(values.get(MODE).applyTo(result.mode(), entry.isFolder()));
        }
        if (!entry.isFile() && !entry.isFolder()) {
            return result;
        }
        if (values.has(AclRules.ACL)) {
            result = AclRules.apply(values.get(AclRules.ACL), result, values.has(MODE), view.accounts());
        }
        if (values.has(FLAGS)) {
            result = result.withExtras(
                    result.extras().withFlags(flags(result.extras().flags())));
        }
        return Label.apply(values, result, view);
    }

    private int flags(int old) {
        String wanted = values.get(FLAGS);
        int named = Extras.flagsOf(wanted.replaceFirst("^[-+=]", ""));
        return wanted.startsWith("+") ? old | named : wanted.startsWith("-") ? old & ~named : named;
    }
}
