package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A unit of systemd. Where systemd does not run, as in an image being built, it can only be enabled and disabled. */
final class Systemd implements ServiceManager {
    private static final Duration FIRST_MOMENTS = Duration.ofMillis(250);

    private final UnitName unit;
    private final View view;
    private final Systemctl systemctl;
    private final UnitFiles files;
    private @Nullable Map<String, String> properties;

    private Systemd(UnitName unit, View view) {
        this.unit = unit;
        this.view = view;
        systemctl = new Systemctl(isBooted(view), view);
        files = new UnitFiles(view.files());
    }

    static Systemd of(String name, View view) {
        return new Systemd(new UnitFiles(view.files()).resolve(UnitName.of(name)), view);
    }

    static boolean isBooted(View view) {
        return view.files().follow(UnitFiles.RUNTIME).isFolder();
    }

    @Override
    public Systemd askedAgain(View later) {
        return new Systemd(unit, later);
    }

    private String property(String name) {
        if (properties == null) {
            properties = systemctl.properties(unit);
        }
        return properties.getOrDefault(name, "");
    }

    @Override
    public boolean exists() {
        return files.find(unit).isPresent()
                || (unit.type().equals("service") && new InitScript(unit.stem(), view).exists())
                || !Set.of("", "not-found").contains(property("LoadState"))
                || (!unit.isTemplate() && activity() != Activity.STOPPED);
    }

    @Override
    public Activity activity() {
        if (!systemctl.booted()) {
            return Activity.STOPPED;
        } else if (unit.isTemplate()) {
            throw new Failure(unit + " is a template; name an instance, such as " + unit.stem() + "main");
        }
        return switch (property("ActiveState")) {
            case "active", "reloading", "refreshing" -> Activity.RUNNING;
            case "inactive", "failed" -> Activity.STOPPED;
            case "activating" -> Activity.STARTING;
            case "deactivating", "maintenance" -> Activity.STOPPING;
            default -> throw new Failure("cannot tell whether " + unit + " runs: " + describe());
        };
    }

    /** For these types, a start succeeds before the program has done anything. */
    @Override
    public boolean staysUp() {
        if (!Set.of("simple", "exec", "idle").contains(property("Type"))) {
            return true;
        }
        String invocation = property("InvocationID");
        view.outside().waitFor(FIRST_MOMENTS);
        properties = null;
        return activity() == Activity.RUNNING && property("InvocationID").equals(invocation);
    }

    @Override
    public String describe() {
        String state = "systemd calls it " + property("ActiveState") + " (" + property("SubState") + ")";
        if (property("ActiveState").equals("inactive") && property("Type").equals("oneshot")) {
            return state + "; a oneshot service stays active only with RemainAfterExit=yes";
        }
        return state + "; see `systemctl status " + unit + "`";
    }

    @Override
    public Command control(String action) {
        if (view.lacks(Reach.Part.SYSTEMD)) {
            return Command.tool("systemctl", action, unit.toString());
        } else if (!systemctl.booted()) {
            throw new Failure("cannot " + action + " " + unit + ": systemd is not running, and there is no /etc/init.d/"
                    + unit.stem());
        }
        // Between two crashes, a plain start would wait for all of RestartSec.
        boolean waiting = action.equals("start") && property("SubState").startsWith("auto-restart");
        return systemctl.command(waiting ? "restart" : action, unit.toString());
    }

    @Override
    public List<Command> setBoot(Boot wanted) {
        return new Enablement(unit, systemctl, files).commands(wanted);
    }

    @Override
    public void requireStartable() {
        if (files.find(unit)
                .filter(file -> Path.of("/dev/null").equals(file.target()))
                .isPresent()) {
            throw Failure.missing("cannot start " + unit + ": it is masked; enable: true unmasks it");
        }
    }

    @Override
    public void requireReloadable() {
        if (property("CanReload").equals("no")) {
            throw Failure.missing("cannot reload " + unit + ": it has no ExecReload; leave out reload: true");
        }
    }

    @Override
    public Optional<Plan> preparation() {
        return DaemonReload.ifDue(view, property("NeedDaemonReload").equals("yes"));
    }
}
