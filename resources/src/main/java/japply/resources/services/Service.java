package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.SystemName;
import japply.resources.services.ServiceManager.Boot;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
    private static final Attribute<Provider> PROVIDER = Attribute.of(
            "provider",
            Kinds.choice(Provider.values(), Map.of("debian", Provider.INIT, "redhat", Provider.INIT)),
            "The default is systemd where it runs, else the init script.");

    public static final ResourceType TYPE = ResourceType.of(
            "service",
            "Keeps a service running or stopped. A refresh restarts it, unless it was only just started.",
            "service 'nginx', ensure: running, enable: true",
            Service::new,
            List.of(NAME, ENSURE, ENABLE, START, STOP, RESTART, STATUS, HASRESTART, PROVIDER));

    private final Values values;

    private Service(Values values) {
        this.values = values;
    }

    private static Attribute<CommandLine> override(String action) {
        return Attribute.of(action, Kinds.COMMAND, "A command to " + action + " it with, in place of the usual one.");
    }

    private ServiceManager manager(View view) {
        boolean booted = Systemd.isBooted(view);
        InitScript script = new InitScript(values.get(NAME), view);
        boolean systemd = values.has(PROVIDER)
                ? values.get(PROVIDER) == Provider.SYSTEMD
                : booted || (!script.exists() && view.canRun(Command.tool("systemctl")));
        return systemd ? new Systemd(values.get(NAME), booted, view) : script;
    }

    @Override
    public Plan plan(View view) {
        ServiceManager manager = manager(view);
        Ensure ensure = values.find(ENSURE);
        Boot boot = values.find(ENABLE);
        boolean exists = manager.exists();
        if (!exists && (boot == Boot.TRUE || (ensure == Ensure.RUNNING && !values.has(START)))) {
            throw Failure.missing("there is no service " + values.get(NAME));
        }
        Map<String, List<Command>> steps = new LinkedHashMap<>();
        if (exists && boot != null && boot != manager.boot()) {
            steps.put(
                    boot == Boot.TRUE ? "enabled" : boot == Boot.FALSE ? "disabled" : "masked",
                    manager.setBoot(manager.boot(), boot));
        }
        boolean running = (ensure != null || view.isRefreshed())
                && (values.has(STATUS) ? asksRunning(view) : exists && manager.isRunning());
        if (ensure == Ensure.RUNNING && !running) {
            steps.put("started", List.of(control(START, manager)));
        } else if (ensure == Ensure.STOPPED && running) {
            steps.put("stopped", List.of(control(STOP, manager)));
        } else if (running && view.isRefreshed()) {
            boolean inOne = values.has(RESTART) || (values.get(HASRESTART) && !values.has(START));
            steps.put(
                    "restarted",
                    inOne
                            ? List.of(control(RESTART, manager))
                            : List.of(control(STOP, manager), control(START, manager)));
        }
        steps.values().removeIf(List::isEmpty);
        Plan plan = new Plan();
        if (!steps.isEmpty()) {
            Stream.concat(
                            manager.preparation().stream(),
                            steps.values().stream().flatMap(List::stream))
                    .map(Execution::of)
                    .forEach(plan::execute);
        }
        return plan.summarise(String.join(", ", steps.keySet()));
    }

    private boolean asksRunning(View view) {
        Answer status = view.outside().ask(own(STATUS));
        return (status.exit().couldNotRun() ? status.requireSuccess() : status).succeeded();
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

    @Override
    public List<Need> needs() {
        String name = values.get(NAME);
        return List.of(
                Need.file(Path.of("/etc/init.d", name)),
                Need.file(Path.of("/etc/systemd/system", name.endsWith(".service") ? name : name + ".service")));
    }
}
