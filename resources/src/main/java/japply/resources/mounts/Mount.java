package japply.resources.mounts;

import japply.catalog.BadValue;
import japply.catalog.files.Entry;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Root;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puppet's {@code mount}: an entry of fstab, and whether it is mounted. */
public final class Mount implements Resource {
    private enum Ensure {
        MOUNTED,
        UNMOUNTED,
        PRESENT,
        ABSENT
    }

    private static final Attribute<String> PATH = Attribute.of(
                    "path", Kinds.NAME, "The mount point. For swap, `none` or the swap area itself.")
            .alias("name")
            .orTitle();
    private static final Attribute<Ensure> ENSURE = Attribute.of(
                    "ensure",
                    Kinds.choice(Ensure.values(), Map.of("defined", Ensure.PRESENT)),
                    "`present` only writes the entry. `unmounted` keeps the entry, and `absent` removes it too.")
            .orElse(Ensure.MOUNTED)
            .alias("state");
    private static final Attribute<String> DEVICE = Attribute.of(
                    "device", Kinds.NAME, "What is mounted: a device, `UUID=...`, a share, or the folder to bind.")
            .alias("src")
            .limitingWhen(values -> values.get(ENSURE) == Ensure.ABSENT || values.get(ENSURE) == Ensure.UNMOUNTED);
    private static final Attribute<String> FSTYPE =
            Attribute.of("fstype", Kinds.NAME, "The type of file system, or `swap`.");
    private static final Attribute<String> OPTIONS = Attribute.of(
                    "options",
                    Kinds.NAME.list().map("text or list", Mount::joined),
                    "The mount options. A new entry has `defaults`.")
            .alias("opts");
    private static final Attribute<Integer> DUMP =
            Attribute.of("dump", Kinds.NUMBER, "The fifth field. A new entry has 0.");
    private static final Attribute<Integer> PASS = Attribute.of(
                    "pass", Kinds.NUMBER, "The order of checks at boot. A new entry has 0, for no check.")
            .alias("passno");
    private static final Attribute<Path> TARGET = Attribute.of("target", Kinds.PATH, "The file.")
            .orElse(Path.of("/etc/fstab"))
            .alias("fstab")
            .limitingWhen(values -> values.get(ENSURE) == Ensure.ABSENT);

    public static final ResourceType TYPE = ResourceType.of(
            "mount",
            "Mounts a file system or turns on swap, now and for the next boot.",
            "mount '/srv/cache', device: 'tmpfs', fstype: 'tmpfs', options: 'size=1g,noexec'",
            Mount::new,
            List.of(PATH, ENSURE, DEVICE, FSTYPE, OPTIONS, DUMP, PASS, TARGET));

    private final Values values;
    private final Ensure ensure;
    private final boolean swap;
    private final Path point;
    private final @Nullable String device;
    private final DeclaredEntry entry;
    private final FileEdit file;

    private Mount(Values values) {
        this.values = values;
        ensure = values.get(ENSURE);
        String name = values.get(PATH);
        swap = "swap".equals(values.find(FSTYPE));
        point = Path.of(name).normalize();
        device = swap && !values.has(DEVICE) && point.isAbsolute() ? name : values.find(DEVICE);
        entry = new DeclaredEntry(
                point, swap, device, values.find(FSTYPE), values.find(OPTIONS), values.find(DUMP), values.find(PASS));
        if (swap && (device == null || !device.matches("/.+|[A-Z]+=.+"))) {
            throw new BadValue("swap needs a device, as a full path or such as UUID=...");
        } else if (!swap && (!point.isAbsolute() || (name + "/").contains("/../"))) {
            throw new BadValue(
                    "the mount point '" + name + "' is not a full path without ..", "for swap, give fstype: 'swap'");
        } else if (values.has(FSTYPE) && !values.get(FSTYPE).matches("\\w[\\w.,-]*")) {
            throw new BadValue("'" + values.get(FSTYPE) + "' is not a type of file system");
        } else if (device != null
                && !device.startsWith("/")
                && entry.over(FstabLine.parse("")).isBind()) {
            throw new BadValue("a bind mount's device must be a full path, not '" + device + "'");
        }
        file = new FileEdit(
                values.get(TARGET),
                values,
                ensure == Ensure.ABSENT ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.CREATE,
                this::edit);
    }

    private static String joined(List<String> options) {
        String list = String.join(",", options);
        if (!list.replaceAll("\"[^\"]*\"", "quoted").matches("[^\\s\",]+(,[^\\s\",]+)*")) {
            throw new BadValue("'" + list + "' is not a list of options", "separate them with commas and no spaces");
        }
        return list;
    }

    private Text edit(Text text, Editing editing) {
        return ensure == Ensure.ABSENT
                ? entry.removeFrom(text, editing)
                : entry.putInto(text, editing, device == null && ensure == Ensure.UNMOUNTED);
    }

    @Override
    public Plan plan(View view) {
        Plan edited = file.plan(view);
        if (ensure == Ensure.PRESENT) {
            return edited;
        }
        Entry fstab = view.files().follow(values.get(TARGET));
        Text text = fstab.content().text(null);
        List<Integer> lines = entry.linesIn(text, view.files());
        FstabLine old = FstabLine.parse(lines.isEmpty() ? "" : text.line(lines.get(0)));
        FstabLine line = entry.over(old);
        Plan plan = new Plan();
        if (swap) {
            Swap.plan(line, ensure == Ensure.MOUNTED, view, plan);
        } else if (ensure == Ensure.MOUNTED) {
            new Mounting(point, view, plan).mount(line, lines.isEmpty() ? line : old, values.has(OPTIONS));
        } else {
            new Mounting(point, view, plan).unmount(device == null ? null : line);
        }
        edited.changes().forEach(plan::add);
        if (ensure == Ensure.MOUNTED && edited.acts()) {
            // An entry that cannot be mounted stops the next boot.
            plan.restoreOnFailure(fstab);
        }
        return Root.require("mount", plan);
    }

    @Override
    public Path path() {
        return file.path();
    }

    @Override
    public boolean managesContent() {
        return true;
    }

    @Override
    public boolean isRefreshable() {
        return ensure == Ensure.MOUNTED && !swap;
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>(file.needs());
        if (ensure == Ensure.MOUNTED && !swap) {
            needs.add(Need.folderOf(point));
        }
        if (ensure == Ensure.MOUNTED && device != null && device.startsWith("/")) {
            needs.addAll(List.of(Need.file(Path.of(device)), Need.folder(Path.of(device))));
        }
        return needs;
    }

    /** Files below the mount point come after it, or the mount would hide them. */
    @Override
    public List<Need> provides() {
        return ensure == Ensure.MOUNTED && !swap && point.getParent() != null ? List.of(Need.folder(point)) : List.of();
    }
}
