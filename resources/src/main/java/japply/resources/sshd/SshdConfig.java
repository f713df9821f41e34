package japply.resources.sshd;

import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Presence;
import japply.resources.edit.FileEdit;
import java.nio.file.Path;
import java.util.List;

/** Sets the value that {@code sshd -T} would report. */
public final class SshdConfig {
    private record Value(List<String> items, boolean isList) {
        @Override
        public String toString() {
            return String.join(" ", items);
        }
    }

    private static final Kind<List<String>> ITEMS = new Kind<>(
                    "text",
                    (value, manifest) -> value instanceof Boolean flag
                            ? (flag ? "yes" : "no")
                            : Kinds.NAME.coerce(value, manifest).strip())
            .list();

    private static final Attribute<String> KEY =
            Attribute.of("key", Kinds.NAME, "The keyword, in any letter case.").orTitle();
    private static final Attribute<Path> PATH = Attribute.of("path", Kinds.PATH, "The file to edit.")
            .alias("target")
            .orElse(Path.of("/etc/ssh/sshd_config"))
            .limitingWhen(values -> values.get(SshdConfig.ENSURE) == Presence.ABSENT);
    private static final Attribute<Value> VALUE = Attribute.of(
                    "value",
                    new Kind<>(
                            "text, or a list",
                            (value, manifest) -> new Value(ITEMS.coerce(value, manifest), value instanceof List)),
                    "The value. A list becomes repeated lines or one line, as sshd wants for the key.")
            .limitingWhen(
                    values -> values.get(SshdConfig.ARRAY_APPEND) && values.get(SshdConfig.ENSURE) == Presence.ABSENT)
            .late();
    private static final Attribute<Boolean> ARRAY_APPEND = Attribute.flag(
            "array_append",
            false,
            "Adds the given items to the existing list. With `ensure: absent`, removes them from it.");
    private static final Attribute<String> COMMENT =
            Attribute.of("comment", Kinds.ONE_LINE, "Keeps the line `# Key: text` above it; `''` removes that line.");
    private static final Attribute<Presence> ENSURE = Presence.attribute("ensure", "Whether the key is to be there.");
    private static final Attribute<String> CONDITION = Attribute.of(
                    "condition", Kinds.NAME, "The `Match` block, such as `'User bob'`; it is made if missing.")
            .limitingWhen(values -> values.get(SshdConfig.ENSURE) == Presence.ABSENT);

    public static final ResourceType TYPE = FileEdit.type(
            "sshd_config",
            "Sets the value that `sshd -T` would report, aware of `Match` and `Include`.",
            "sshd_config 'PermitRootLogin', path: 'sshd_config', value: 'no'",
            SshdConfig::create,
            KEY,
            PATH,
            VALUE,
            ENSURE,
            CONDITION,
            ARRAY_APPEND,
            COMMENT);

    private SshdConfig() {}

    private static Resource create(Values values) {
        String key = values.get(KEY);
        if (!key.matches("[A-Za-z][A-Za-z0-9]*") || key.equalsIgnoreCase("Match")) {
            throw new BadValue(
                    "'" + key + "' is not a keyword that can be set",
                    "give the keyword as key:, and a Match block as condition:");
        }
        Keyword keyword = Keyword.of(key);
        Request.Action action = action(values, keyword);
        boolean needsValue = action != Request.Action.REMOVE && action != Request.Action.ONLY_COMMENT;
        Value value = needsValue ? values.get(VALUE) : values.find(VALUE);
        String condition = requireNonNullElse(values.find(CONDITION), "").strip();
        Request request = new Request(
                key,
                condition,
                Criteria.of(condition),
                action,
                value == null ? List.of() : keyword.lineValues(value.items, value.isList));
        boolean absent = values.get(ENSURE) == Presence.ABSENT;
        if (needsValue && !absent) {
            refuseWhatSshdWould(request);
        }
        return new FileEdit(
                values.get(PATH),
                values,
                absent ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.FAIL,
                new SshdEdit(request, values.find(COMMENT)));
    }

    private static Request.Action action(Values values, Keyword keyword) {
        if (values.get(ARRAY_APPEND) && !keyword.isList()) {
            throw new BadValue(values.get(KEY) + " takes one value, not a list", "leave out array_append");
        }
        // Each subsystem is set and removed by its name, so the others stay anyway.
        boolean items = values.get(ARRAY_APPEND) && !keyword.isSubsystem();
        if (values.get(ENSURE) == Presence.ABSENT) {
            return items ? Request.Action.REMOVE_ITEMS : Request.Action.REMOVE;
        } else if (values.has(COMMENT) && !values.has(VALUE)) {
            return Request.Action.ONLY_COMMENT;
        }
        return items ? Request.Action.ADD_ITEMS : Request.Action.SET;
    }

    private static void refuseWhatSshdWould(Request request) {
        if (request.values().isEmpty() && request.action() == Request.Action.SET) {
            throw new BadValue("value is an empty list", "to remove the key, say ensure: absent");
        }
        for (String value : request.values()) {
            Arguments.Split split = Arguments.split(value);
            if (!split.closesQuotes()) {
                throw new BadValue("the value has a quote that is not closed, which sshd refuses");
            } else if (split.words().isEmpty()) {
                throw new BadValue("the value is empty or starts with #, so sshd would see no value");
            }
        }
        Criteria.check(request.conditionText());
        if (!request.condition().isAlways() && !request.keyword().isAllowedInMatch()) {
            throw new BadValue("sshd does not allow " + request.key() + " in a Match block", "leave out condition");
        }
    }
}
