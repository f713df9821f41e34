package japply.resources.kernel;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.catalog.text.Text;
import japply.resources.Presence;
import japply.resources.ProcFile;
import japply.resources.Root;
import japply.resources.edit.Editing;
import japply.resources.edit.FileEdit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kernel parameter, in its file and in the running kernel. */
public final class Sysctl implements Resource {
    /** Some keys exist only once their module is loaded. */
    static final Need MODULES = Need.file(Path.of("/proc/modules"));

    /** Where systemd still reads /etc/sysctl.conf, it does so through a link of this name. */
    private static final Path USUAL_TARGET = Path.of("/etc/sysctl.d/99-sysctl.conf");

    private static final Attribute<SysctlKey> KEY = Attribute.of(
                    "key", Kinds.NAME.map("name", SysctlKey::checked), "The parameter, with dots or slashes.")
            .alias("name")
            .orTitle();
    private static final Attribute<SysctlValue> VALUE = Attribute.of(
                    "value", SysctlValue.KIND, "Its value. A list is joined with spaces, and `true` is 1.")
            .alias("val")
            .late();
    private static final Attribute<Presence> ENSURE = Presence.attribute(
                    "ensure", "`absent` removes the key from the file, and leaves the running kernel alone.")
            .alias("state");
    private static final Attribute<Path> TARGET = Attribute.of(
                    "target",
                    Kinds.PATH,
                    "The file. By default /etc/sysctl.d/99-sysctl.conf, often a link to /etc/sysctl.conf.")
            .alias("sysctl_file")
            .limitingWhen(values -> values.get(ENSURE) == Presence.ABSENT);
    private static final Attribute<Boolean> APPLY = Attribute.flag(
                    "apply", true, "Sets the value in the running kernel.")
            .alias("reload");
    private static final Attribute<Boolean> SET_ANYWAY = Attribute.flag(
            "sysctl_set", false, "Sets the value in the running kernel even with `reload: false`, as in Ansible.");
    private static final Attribute<Boolean> PERSIST = Attribute.flag("persist", true, "Keeps the value in the file.");
    private static final Attribute<Boolean> SILENT = Attribute.flag(
                    "silent", false, "A key that the running kernel lacks is only written to the file.")
            .alias("ignoreerrors");

    public static final ResourceType TYPE = FileEdit.type(
            "sysctl",
            "Sets a kernel parameter, now and for the next boot.",
            "sysctl 'net.ipv4.ip_forward', value: 1",
            Sysctl::new,
            KEY,
            VALUE,
            ENSURE,
            TARGET,
            APPLY,
            SET_ANYWAY,
            PERSIST,
            SILENT);

    private final Values values;
    private final SysctlKey key;
    private final Path target;
    private final boolean applies;
    private final @Nullable SysctlValue value;
    private final FileEdit file;

    private Sysctl(Values values) {
        this.values = values;
        key = values.get(KEY);
        target = values.has(TARGET)
                ? values.get(TARGET)
                : Folders.existsAtLoad(Path.of("/etc/sysctl.d")) ? USUAL_TARGET : SysctlConf.CLASSIC;
        value = values.get(ENSURE) == Presence.PRESENT ? values.get(VALUE) : null;
        applies = value != null && (values.get(APPLY) || values.get(SET_ANYWAY));
        if (!applies && !values.get(PERSIST)) {
            throw new BadValue(
                    "persist: false leaves nothing to do with " + (value == null ? "ensure: absent" : "apply: false"));
        }
        file = new FileEdit(
                target, values, value == null ? FileEdit.IfMissing.PASS : FileEdit.IfMissing.CREATE, this::edit);
    }

    private Text edit(Text text, Editing editing) {
        if (value == null) {
            return text.remove(SysctlConf.linesOf(text, key));
        }
        try {
            SysctlConf.doubt(target, key, value, editing.view().files())
                    .ifPresent(doubt -> editing.plan().say(Level.WARNING, doubt));
        } catch (Failure unreadable) {
            editing.plan().say(Level.WARNING, "another file may override it: " + unreadable.getMessage());
        }
        return SysctlConf.set(text, key, value);
    }

    @Override
    public Plan plan(View view) {
        Plan plan = values.get(PERSIST) ? file.plan(view) : new Plan();
        if (applies && value != null) {
            planLive(value, view, plan);
        }
        return Root.require("sysctl", plan);
    }

    private void planLive(SysctlValue wanted, View view, Plan plan) {
        view.restsOn(Reach.Part.KERNEL);
        Entry entry = view.files().follow(key.path());
        if (!entry.exists() && values.get(SILENT)) {
            view.restsOnCommands();
            return;
        } else if (!entry.exists()
                && view.lacks(Reach.Part.KERNEL)
                && key.path().startsWith("/proc/sys/net")) {
            // A rehearsal lacks the keys of the machine's interfaces, and those of a module that it could not load.
            write(wanted, plan);
            return;
        } else if (!entry.exists()) {
            throw Failure.missing("the running kernel has no " + key + " (apply: false would only write the file)");
        } else if (!entry.isFile()) {
            throw new Failure(key + " is a group of parameters, not one");
        } else if ((entry.mode() & 0444) == 0) {
            // A key such as net.ipv4.route.flush is an order and has no value to compare.
            if (!values.get(PERSIST)) {
                throw new Failure(key + " cannot be read, so it would be set on every run; use exec");
            } else if (plan.acts()) {
                write(wanted, plan);
            }
            return;
        }
        SysctlValue live = live(view);
        if (wanted.holdsIn(live, key)) {
            return;
        } else if ((entry.mode() & 0222) == 0) {
            throw new Failure(key + " is " + live + " and cannot be set");
        }
        plan.summarise(values.secrets().isEmpty() ? live + " -> " + wanted : "set");
        write(wanted, plan).confirm(after -> {
            SysctlValue now = live(after);
            if (!wanted.holdsIn(now, key)) {
                throw new Failure("the kernel has " + now + " for " + key + " after it was set to " + wanted);
            }
        });
    }

    private Plan write(SysctlValue wanted, Plan plan) {
        // Older versions of sysctl refuse an empty value, and the kernel takes a line break for one.
        Command command =
                Command.tool("sysctl", "-w", key + "=" + (wanted.text().isEmpty() ? "\n" : wanted.text()));
        return plan.execute(Execution.of(command).needing(Reach.Part.KERNEL));
    }

    private SysctlValue live(View view) {
        return new SysctlValue(ProcFile.read(view.files().follow(key.path())).strip());
    }

    @Override
    public @Nullable Path path() {
        return values.get(PERSIST) ? target : null;
    }

    @Override
    public boolean managesContent() {
        return values.get(PERSIST);
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>(file.needs());
        needs.add(MODULES);
        if (target.equals(USUAL_TARGET)) {
            needs.add(Need.file(SysctlConf.CLASSIC));
        }
        return needs;
    }
}
