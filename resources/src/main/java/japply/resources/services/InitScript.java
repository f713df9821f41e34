package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.resources.Glob;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A script in /etc/init.d, whose status is 0 while the service runs. */
record InitScript(String name, View view) implements ServiceManager {
    private Path script() {
        return Path.of("/etc/init.d", name);
    }

    @Override
    public boolean exists() {
        return view.files().follow(script()).isFile();
    }

    @Override
    public boolean isRunning() {
        Answer status = view.outside().ask(control("status"));
        return (status.exit().couldNotRun() ? status.requireSuccess() : status).succeeded();
    }

    @Override
    public Boot boot() {
        return Glob.expand(Path.of("/etc/rc[2-5].d/S[0-9][0-9]" + name), view.files())
                        .isEmpty()
                ? Boot.FALSE
                : Boot.TRUE;
    }

    @Override
    public Command control(String action) {
        return Command.tool(script().toString(), action);
    }

    @Override
    public List<Command> setBoot(@Nullable Boot now, Boot wanted) {
        if (wanted == Boot.MASK) {
            throw new Failure("only systemd can mask a service");
        } else if (!view.canRun(Command.tool("update-rc.d"))) {
            return List.of(Command.tool("chkconfig", name, wanted == Boot.TRUE ? "on" : "off"));
        }
        // "enable" only turns links that are there, and "defaults" only makes them where there are none.
        return wanted == Boot.TRUE
                ? List.of(Command.tool("update-rc.d", name, "defaults"), Command.tool("update-rc.d", name, "enable"))
                : List.of(Command.tool("update-rc.d", name, "disable"));
    }

    @Override
    public List<Command> preparation() {
        return List.of();
    }
}
