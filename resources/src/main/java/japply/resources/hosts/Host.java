package japply.resources.hosts;

import japply.catalog.BadValue;
import japply.catalog.plan.Level;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import japply.resources.edit.TextEdit;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Puppet's {@code host}. A line is known by its first name and by whether its address is IPv4 or IPv6. */
public final class Host implements TextEdit {
    private static final Kind<String> HOST_NAME = Kinds.NAME.map("host name", Host::checkName);

    private static final Attribute<String> NAME =
            Attribute.of("name", HOST_NAME, "The first name on the line.").orTitle();
    private static final Attribute<Address> IP = Attribute.of(
                    "ip",
                    Kinds.NAME.map("IP address", Address::require),
                    "The IPv4 or IPv6 address. With `ensure: absent`, only lines with this address are removed.")
            .limitingWhen(Host::removes)
            .late("0.0.0.0");
    private static final Attribute<List<String>> ALIASES = Attribute.of(
                    "host_aliases", HOST_NAME.list(), "All its other names. `[]` removes those that the line has.")
            .alias("aliases");
    private static final Attribute<String> COMMENT =
            Attribute.of("comment", Kinds.ONE_LINE, "The comment at the end of the line.");
    private static final Attribute<Path> TARGET = Attribute.of("target", Kinds.PATH, "The file to edit.")
            .orElse(Path.of("/etc/hosts"))
            .alias("path")
            .limitingWhen(Host::removes);
    private static final Attribute<Presence> ENSURE =
            Presence.attribute("ensure", "Whether the line is to be there.").alias("state");

    public static final ResourceType TYPE = FileEdit.type(
            "host",
            "Keeps a name in /etc/hosts.",
            "host 'db.example.com', ip: '10.0.0.5', host_aliases: ['db'], target: 'hosts'",
            Host::create,
            NAME,
            IP,
            ALIASES,
            COMMENT,
            TARGET,
            ENSURE);

    private final Values values;
    private final String name;

    private Host(Values values) {
        this.values = values;
        this.name = values.get(NAME);
    }

    private static Resource create(Values values) {
        if (!removes(values) && !values.has(IP)) {
            throw new BadValue("ip is missing");
        }
        FileEdit.IfMissing ifMissing = removes(values) ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.CREATE;
        return new FileEdit(values.get(TARGET), values, ifMissing, new Host(values));
    }

    private static boolean removes(Values values) {
        return values.get(ENSURE) == Presence.ABSENT;
    }

    private static String checkName(String name) {
        if (!name.matches("\\w[\\w.-]*") || name.contains("..")) {
            throw new BadValue(
                    "'" + name + "' is not a host name",
                    "give several aliases as a list; if the title is only a description, give name: as well");
        }
        return name;
    }

    @Override
    public Text apply(Text text, Editing editing) {
        Address ip = values.find(IP);
        if (removes(values)) {
            Predicate<HostLine> meant = line -> ip == null || line.address().isSameAs(ip);
            Text result = text.remove(where(text, meant.and(this::isNamed)));
            warnOfOthers(result, meant, editing);
            return result;
        }
        Address wanted = values.get(IP);
        Predicate<HostLine> ofTheFamily = line -> line.address().isOfTheFamilyOf(wanted);
        // The resolver answers with the first line.
        List<Integer> own =
                where(text, ofTheFamily.and(this::isNamed)).stream().limit(1).toList();
        Text result = own.isEmpty()
                ? text.append(List.of(adjusted(HostLine.of(wanted, name))))
                : text.rewrite(own, line -> adjusted(HostLine.parse(line).orElseThrow()));
        warnOfOthers(result, ofTheFamily.and(line -> !line.address().isSameAs(wanted)), editing);
        return result;
    }

    private boolean isNamed(HostLine line) {
        return line.name().equalsIgnoreCase(name);
    }

    /** Hosts files can be long, so only lines that have the name in them are parsed. */
    private List<Integer> where(Text text, Predicate<HostLine> test) {
        String lower = name.toLowerCase(Locale.ROOT);
        return text.where(line -> line.toLowerCase(Locale.ROOT).contains(lower)
                && HostLine.parse(line).filter(test).isPresent());
    }

    private String adjusted(HostLine found) {
        HostLine line = found.withAddress(values.get(IP));
        line = values.has(ALIASES) ? line.withAliases(values.get(ALIASES)) : line;
        return (values.has(COMMENT) ? line.withComment(values.get(COMMENT).strip()) : line).line();
    }

    private void warnOfOthers(Text text, Predicate<HostLine> contradicts, Editing editing) {
        for (int index : where(text, contradicts.and(line -> line.answersFor(name)))) {
            Address other = HostLine.parse(text.line(index)).orElseThrow().address();
            editing.plan()
                    .say(
                            Level.WARNING,
                            "line " + (index + 1) + " of " + editing.path() + " still gives " + name + " the address "
                                    + other);
        }
    }
}
