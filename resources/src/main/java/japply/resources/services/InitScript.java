package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.plan.Answer;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.resources.Glob;
import java.nio.file.Path;
import java.util.List;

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
    public InitScript askedAgain(View later) {
        return new InitScript(name, later);
    }

    @Override
    public Activity activity() {
        return askStatus(control("status"), view);
    }

    static Activity askStatus(Command command, View view) {
        Answer status = view.outside().ask(command);
        return (status.exit().couldNotRun() ? status.requireSuccess() : status).succeeded()
                ? Activity.RUNNING
                : Activity.STOPPED;
    }

    @Override
    public boolean staysUp() {
        return true;
    }

    @Override
    public String describe() {
        return "so says `" + control("status") + "`";
    }

    private boolean isEnabled() {
        return !Glob.expand(Path.of("/etc/rc[2-5S].d/S[0-9][0-9]" + name), view.files())
                .isEmpty();
    }

    @Override
    public Command control(String action) {
        return Command.tool(script().toString(), action);
    }

    @Override
    public List<Command> setBoot(Boot wanted) {
        if (wanted == Boot.MASK) {
            throw new Failure("only systemd can mask a service");
        } else if (isEnabled() == (wanted == Boot.TRUE)) {
            return List.of();
        } else if (!view.canRun(Command.tool("update-rc.d"))) {
            return List.of(Command.tool("chkconfig", name, wanted == Boot.TRUE ? "on" : "off"));
        }
        // "enable" only turns links that are there, and "defaults" only makes them where there are none.
        return wanted == Boot.TRUE
                ? List.of(Command.tool("update-rc.d", name, "defaults"), Command.tool("update-rc.d", name, "enable"))
                : List.of(Command.tool("update-rc.d", name, "disable"));
    }
}
