package japply.resources.services;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Presence;
import japply.resources.SystemName;
import japply.resources.content.GivenText;
import japply.resources.edit.Writing;
import japply.resources.files.Origin;
import japply.resources.metadata.Permissions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code systemd_unit} type: the file of a unit, or one of its drop-ins, in /etc/systemd/system. */
public final class UnitFile implements Resource {
    private static final Attribute<UnitName> NAME = Attribute.of(
                    "name",
                    SystemName.KIND.map("name", UnitFile::unitName),
                    "The unit. Without a suffix it is a service.")
            .orTitle();
    private static final Attribute<Presence> ENSURE =
            Presence.attribute("ensure", "Whether the file is to be there.").alias("state");
    private static final Attribute<String> DROPIN = Attribute.of(
                    "dropin",
                    Kinds.NAME.map("name", UnitFile::dropInName),
                    "Manages `UNIT.d/NAME.conf` in place of the unit's own file.")
            .limiting();
    private static final Attribute<Origin> SOURCE =
            Attribute.of("source", Origin.KIND, "A file or an address to copy the content from.");
    private static final Attribute<Boolean> VERIFY =
            Attribute.flag("verify", true, "`false` writes the file without asking `systemd-analyze verify`.");

    public static final ResourceType TYPE = ResourceType.of(
            "systemd_unit",
            "Manages a systemd unit or one of its drop-ins, and has systemd read it.",
            "systemd_unit 'nginx', dropin: 'limits', content: '[Service]\\nLimitNOFILE=65536\\n'",
            UnitFile::new,
            List.of(
                    NAME,
                    ENSURE,
                    DROPIN,
                    GivenText.CONTENT,
                    GivenText.TEMPLATE,
                    GivenText.DATA,
                    GivenText.ESCAPE,
                    SOURCE,
                    VERIFY,
                    Writing.STRICT),
            Permissions.ATTRIBUTES);

    private final Values values;
    private final UnitName unit;
    private final Path path;
    private final GivenText given;
    private final boolean absent;

    private UnitFile(Values values) {
        this.values = values;
        unit = values.get(NAME);
        path = UnitFiles.LOCAL.resolve(values.has(DROPIN) ? unit + ".d/" + values.get(DROPIN) : unit.toString());
        absent = values.get(ENSURE) == Presence.ABSENT;
        given = new GivenText(values);
        values.atMostOne(GivenText.CONTENT, GivenText.TEMPLATE, SOURCE);
        GivenText.check(values);
        if (!absent && !given.isGiven() && !values.has(SOURCE)) {
            throw new BadValue("content, template or source is missing");
        }
    }

    private static UnitName unitName(String name) {
        if (!name.matches("[\\w:.\\\\-]+(@[\\w:.@\\\\-]*)?")) {
            throw new BadValue(
                    "'" + name + "' is not the name of a unit", "systemd allows ASCII letters, digits and :-_.\\@");
        }
        return UnitName.of(name);
    }

    private static String dropInName(String name) {
        if (name.contains("/") || name.startsWith(".")) {
            throw new BadValue("'" + name + "' is not the name of a drop-in", "give a plain name, such as 'limits'");
        }
        return name.endsWith(".conf") ? name : name + ".conf";
    }

    @Override
    public Plan plan(View view) {
        Plan plan = new Plan();
        Entry now = view.files().entry(path);
        if (absent) {
            remove(now, view, plan);
        } else {
            write(now, view, plan);
        }
        return DaemonReload.afterwards(plan);
    }

    private static boolean isMask(Entry entry) {
        return Path.of("/dev/null").equals(entry.target());
    }

    /** A mask stays, since removing it would let the system's own unit of this name run. */
    private void remove(Entry now, View view, Plan plan) {
        if (!now.exists() || isMask(now)) {
            return;
        }
        plan.add(Change.Become.removed(now.isLink() ? now : now.requireFile()));
        if (!values.has(DROPIN) && new UnitFiles(view.files()).isEnabledIn(UnitFiles.LOCAL, unit) && !isRetired(view)) {
            plan.say(
                    Level.WARNING,
                    unit + " is still enabled; a service with ensure: stopped, enable: false retires it first");
        }
    }

    private boolean isRetired(View view) {
        return view.resources().stream()
                .anyMatch(other -> other instanceof Service && other.provides().contains(Need.clearance(path)));
    }

    private void write(Entry now, View view, Plan plan) {
        if (now.isLink()) {
            throw Failure.missing(
                    isMask(now)
                            ? path + " is masked; remove that link first, as `systemctl unmask` does"
                            : path + " is a link to " + now.target() + "; remove the link first, or use dropin");
        }
        Content wanted = content(view, plan);
        Entry after = now.exists()
                ? now.requireFile()
                : view.files().create(now.path(), Entry.Type.FILE).withMode(0644);
        if (!now.exists() || !now.content().sameAs(wanted)) {
            if (values.get(VERIFY)) {
                new UnitCheck(unit, path, view).verify(wanted, plan);
            }
            Folders.addMissing(now.folder(), true, view.files(), plan);
            after = after.withContent(wanted);
        }
        plan.add(new Change.Become(now, new Permissions(values).applyTo(after, view)));
    }

    private Content content(View view, Plan plan) {
        return values.has(SOURCE)
                ? values.get(SOURCE)
                        .fetch(view, false, Context.DEFAULT_TIMEOUT)
                        .requireFile()
                        .content()
                : Content.of(given.text(view.files(), plan).getBytes(StandardCharsets.UTF_8));
    }

    /** What the file will hold, if that can be told before its turn. A drop-in that goes counts as an empty one. */
    Optional<Content> foreseen(View view) {
        if (absent) {
            return values.has(DROPIN) ? Optional.of(Content.empty()) : Optional.empty();
        } else if (!values.late().isEmpty() || (values.has(SOURCE) && !(values.get(SOURCE) instanceof Origin.Local))) {
            return Optional.empty();
        }
        try {
            return Optional.of(content(view, new Plan()));
        } catch (Failure reportedAtItsTurn) {
            return Optional.empty();
        }
    }

    @Override
    public Plan checkTemplates(FileView files) {
        return absent ? new Plan() : given.checkTemplate(files);
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public boolean managesContent() {
        return !absent;
    }

    @Override
    public List<Need> provides() {
        return absent
                ? List.of(Need.file(path), Need.clearance(Need.folderOf(path).name()))
                : List.of(Need.file(path));
    }

    @Override
    public List<Need> needs() {
        if (absent) {
            return List.of(
                    Need.clearance(values.has(DROPIN) ? Need.folderOf(path).name() : path));
        }
        List<Need> needs = new ArrayList<>(new Permissions(values).needs());
        needs.add(Need.folderOf(path));
        needs.addAll(given.needs());
        if (values.find(SOURCE) instanceof Origin.Local local) {
            needs.add(Need.file(local.path()));
        }
        return needs;
    }
}
