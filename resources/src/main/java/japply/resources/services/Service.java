package japply.resources.services;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Root;
import japply.resources.SystemName;
import japply.resources.services.ServiceManager.Activity;
import japply.resources.services.ServiceManager.Boot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puppet's {@code service}. */
public final class Service implements Resource {
    private enum Ensure {
        RUNNING,
        STOPPED
    }

    private enum Provider {
        SYSTEMD,
        INIT
    }

    private static final Attribute<String> NAME =
            Attribute.of("name", SystemName.KIND, "The unit or init script.").orTitle();
    private static final Attribute<Ensure> ENSURE = Attribute.of(
            "ensure",
            Kinds.choice(Ensure.values(), Map.of("true", Ensure.RUNNING, "false", Ensure.STOPPED)),
            "Without it, the service is left as it is.");
    private static final Attribute<Boot> ENABLE = Attribute.of(
            "enable",
            Kinds.choice(Boot.values(), Map.of("yes", Boot.TRUE, "no", Boot.FALSE)),
            "Whether it starts at boot.");
    private static final Attribute<CommandLine> START = override("start");
    private static final Attribute<CommandLine> STOP = override("stop");
    private static final Attribute<CommandLine> RESTART = override("restart");
    private static final Attribute<CommandLine> STATUS =
            Attribute.of("status", Kinds.COMMAND, "A command that succeeds while the service runs.");
    private static final Attribute<Boolean> HASRESTART =
            Attribute.flag("hasrestart", true, "`false` restarts by stopping and starting.");
    private static final Attribute<Boolean> RELOAD =
            Attribute.flag("reload", false, "`true` makes a refresh reload the service, not restart it.");
    private static final Attribute<Provider> PROVIDER = Attribute.of(
            "provider",
            Kinds.choice(Provider.values(), Map.of("debian", Provider.INIT, "redhat", Provider.INIT)),
            "The default is systemd where it runs, else the init script.");

    public static final ResourceType TYPE = ResourceType.of(
            "service",
            "Keeps a service running or stopped. A refresh restarts it, unless it was only just started.",
            "service 'nginx', ensure: running, enable: true",
            Service::new,
            List.of(NAME, ENSURE, ENABLE, START, STOP, RESTART, STATUS, HASRESTART, RELOAD, PROVIDER));

    private final Values values;

    private Service(Values values) {
        if (values.get(RELOAD) && values.has(RESTART)) {
            throw new BadValue("reload: true and restart both say what a refresh does", "leave out one of them");
        }
        this.values = values;
    }

    private static Attribute<CommandLine> override(String action) {
        return Attribute.of(action, Kinds.COMMAND, "A command to " + action + " it with, in place of the usual one.");
    }

    private ServiceManager manager(View view) {
        boolean booted = Systemd.isBooted(view) || view.lacks(Reach.Part.SYSTEMD);
        InitScript script = new InitScript(values.get(NAME), view);
        boolean systemd = values.has(PROVIDER)
                ? values.get(PROVIDER) == Provider.SYSTEMD
                : booted || (!script.exists() && view.canRun(Command.tool("systemctl")));
        return systemd ? Systemd.of(values.get(NAME), view) : script;
    }

    @Override
    public Plan plan(View view) {
        Plan plan = planCommands(view);
        boolean onlyOwnCommands = plan.preparation() == null
                && plan.executions().stream().allMatch(execution -> isOwn(execution.command()));
        return onlyOwnCommands ? plan : Root.require("service", plan);
    }

    private boolean isOwn(Command command) {
        return Stream.of(START, STOP, RESTART)
                .anyMatch(action -> values.has(action) && own(action).equals(command));
    }

    private Plan planCommands(View view) {
        ServiceManager manager = manager(view);
        Ensure ensure = values.find(ENSURE);
        Boot boot = values.find(ENABLE);
        boolean exists = manager.exists();
        if (!exists && (boot == Boot.TRUE || (ensure == Ensure.RUNNING && !values.has(START)))) {
            // A generator may yet make the unit, as it does for a new line in /etc/fstab.
            return manager.preparation().orElseThrow(() -> Failure.missing("there is no service " + values.get(NAME)));
        }
        boolean switchable = exists || manager instanceof Systemd;
        List<Command> switching = boot != null && switchable ? manager.setBoot(boot) : List.of();
        Action action = ensure != null || view.isRefreshed()
                ? action(liveness().atFirst(manager, ensure != null, view), view)
                : null;
        if (action == null && switching.isEmpty()) {
            return new Plan();
        }
        // systemctl reloads the units by itself when it enables or disables one.
        boolean reloadsFirst = !switching.isEmpty() && (boot != Boot.MASK || action == null);
        Optional<Plan> preparation = !reloadsFirst && Self.isRoot() ? manager.preparation() : Optional.empty();
        if (preparation.isPresent()) {
            return preparation.get();
        }
        Plan plan = new Plan();
        List<String> words = new ArrayList<>();
        if (!switching.isEmpty()) {
            words.add(boot == Boot.TRUE ? "enabled" : boot == Boot.FALSE ? "disabled" : "masked");
        }
        List<Command> commands = new ArrayList<>(switching);
        if (action != null) {
            if (action == Action.STARTED && boot != Boot.TRUE && !values.has(START)) {
                manager.requireStartable();
            } else if (action == Action.RELOADED && !reloadsFirst) {
                manager.requireReloadable();
            }
            words.add(action.toString());
            // Once a unit is masked, systemd no longer knows its ExecStop.
            commands.addAll(boot == Boot.MASK ? 0 : commands.size(), commands(action, manager));
        }
        for (Command command : commands) {
            boolean live = manager instanceof Systemd && !switching.contains(command) && !isOwn(command);
            plan.execute(live ? Execution.of(command).needing(Reach.Part.SYSTEMD) : Execution.of(command));
        }
        return plan.summarise(String.join(", ", words)).confirm(later -> {
            if (boot != null
                    && !switching.isEmpty()
                    && !manager.askedAgain(later).setBoot(boot).isEmpty()) {
                throw new Failure("`" + switching.get(switching.size() - 1) + "` succeeded, but " + values.get(NAME)
                        + " is not " + words.get(0));
            } else if (action != null && (exists || values.has(STATUS))) {
                liveness().confirm(action, manager, later);
            }
        });
    }

    private @Nullable Action action(Activity now, View view) {
        Ensure ensure = values.find(ENSURE);
        if (ensure == Ensure.STOPPED) {
            return now == Activity.STOPPED ? null : Action.STOPPED;
        } else if (view.isRefreshed() && now == Activity.RUNNING) {
            return values.get(RELOAD) ? Action.RELOADED : Action.RESTARTED;
        } else if (view.isRefreshed() && now == Activity.STARTING) {
            return Action.RESTARTED;
        }
        return ensure == Ensure.RUNNING && now != Activity.RUNNING ? Action.STARTED : null;
    }

    private List<Command> commands(Action action, ServiceManager manager) {
        return switch (action) {
            case STARTED -> List.of(control(START, manager));
            case STOPPED -> List.of(control(STOP, manager));
            case RELOADED -> List.of(manager.control("reload"));
            case RESTARTED ->
                values.has(RESTART) || (values.get(HASRESTART) && !values.has(START))
                        ? List.of(control(RESTART, manager))
                        : List.of(control(STOP, manager), control(START, manager));
        };
    }

    private Liveness liveness() {
        return new Liveness(values.get(NAME), values.has(STATUS) ? own(STATUS) : null);
    }

    private Command control(Attribute<CommandLine> action, ServiceManager manager) {
        return values.has(action) ? own(action) : manager.control(action.name());
    }

    private Command own(Attribute<CommandLine> command) {
        return values.get(command).in(Context.in(values.source().manifest().folder()));
    }

    @Override
    public boolean isRefreshable() {
        return true;
    }

    /** A service is stopped and disabled before its files are removed, because they say how that is done. */
    @Override
    public List<Need> provides() {
        boolean retired =
                values.find(ENSURE) == Ensure.STOPPED || (!values.has(ENSURE) && values.find(ENABLE) == Boot.FALSE);
        return retired && values.find(ENABLE) != Boot.MASK
                ? needs().stream().map(need -> Need.clearance(need.name())).toList()
                : List.of();
    }

    @Override
    public List<Need> needs() {
        UnitName unit = UnitName.of(values.get(NAME));
        List<Need> needs = new ArrayList<>(UnitFiles.needs(unit));
        needs.add(Need.file(Path.of("/etc/init.d", unit.stem())));
        return needs;
    }
}
