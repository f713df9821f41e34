package japply.resources.metadata;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.LazyPattern;
import japply.catalog.files.Acl;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.files.Mode;
import japply.catalog.plan.Need;
import japply.catalog.posix.Accounts;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import java.util.List;
import java.util.regex.Matcher;

/** Entries of a POSIX access control list, written as for {@code setfacl}. */
public final class AclRules {
    private static final LazyPattern RULE =
            new LazyPattern("(d(?:efault)?:)?(u(?:ser)?|g(?:roup)?|m(?:ask)?|o(?:ther)?):(?:([^:]*):)?([rwxX-]*)");

    public static final Attribute<List<Rule>> ACL = Attribute.of(
            "acl",
            Kinds.TEXT.map("ACL entry", AclRules::parse).list(),
            "Entries as for `setfacl`, such as `'user:bob:rw'` or `'default:group:ops:rx'`. Entries for other users and groups are removed.");

    public record Rule(boolean inherited, int tag, String name, String permissions) {}

    private AclRules() {}

    private static Rule parse(String text) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new BadValue(
                    "'" + text + "' is not an ACL entry", "write it as 'user:bob:rw' or 'default:group:ops:rx'");
        }
        String name = requireNonNullElse(rule.group(3), "");
        int tag =
                switch (rule.group(2).charAt(0)) {
                    case 'u' -> name.isEmpty() ? Acl.OWNER : Acl.USER;
                    case 'g' -> name.isEmpty() ? Acl.OWNING_GROUP : Acl.GROUP;
                    case 'm' -> Acl.MASK;
                    default -> Acl.OTHER;
                };
        return new Rule(rule.group(1) != null, tag, name, rule.group(4));
    }

    public static List<Need> needs(Values values) {
        return values.list(ACL).stream()
                .filter(rule -> !rule.name.isEmpty())
                .map(rule -> rule.tag == Acl.USER ? Need.user(rule.name) : Need.group(rule.name))
                .toList();
    }

    /** @param modeGiven whether the mode's group bits are meant for the owning group, rather than being the old mask */
    static Entry apply(List<Rule> rules, Entry entry, boolean modeGiven, Accounts accounts) {
        String old = entry.extras().attributes().get(Acl.ACCESS);
        int group = old == null || modeGiven
                ? entry.mode() >> 3 & 7
                : Acl.parse(old).permissions(Acl.OWNING_GROUP);
        int base = (entry.mode() & 0707) | group << 3;
        Acl access = build(rules, false, base, entry, accounts);
        Extras extras = entry.extras().with(Acl.ACCESS, access.isJustAMode() ? null : access.toAttribute());
        if (entry.isFolder() && rules.stream().anyMatch(Rule::inherited)) {
            int own = (access.mode() & 0707) | access.permissions(Acl.OWNING_GROUP) << 3;
            extras = extras.with(
                    Acl.DEFAULT, build(rules, true, own, entry, accounts).toAttribute());
        }
        return entry.withExtras(extras).withMode((entry.mode() & ~0777) | access.mode());
    }

    private static Acl build(List<Rule> rules, boolean inherited, int baseMode, Entry entry, Accounts accounts) {
        Acl acl = Acl.of(null, baseMode);
        List<Rule> own =
                rules.stream().filter(rule -> rule.inherited == inherited).toList();
        for (Rule rule : own) {
            int id = rule.tag == Acl.USER
                    ? accounts.uid(rule.name)
                    : rule.tag == Acl.GROUP ? accounts.gid(rule.name) : 0;
            Mode permissions = new Mode("o=" + rule.permissions.replace("-", ""));
            acl.set(rule.tag, id, permissions.applyTo(baseMode, entry.isFolder()) & 7);
        }
        if (own.stream().noneMatch(rule -> rule.tag == Acl.MASK)) {
            acl.recomputeMask();
        }
        return acl;
    }
}
