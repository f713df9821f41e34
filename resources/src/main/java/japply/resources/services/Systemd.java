package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A unit of systemd. Where systemd does not run, as in an image being built, it can only be enabled and disabled. */
record Systemd(String name, boolean booted, View view) implements ServiceManager {
    static boolean isBooted(View view) {
        return view.files().follow(Path.of("/run/systemd/system")).isFolder();
    }

    private Command systemctl(String... words) {
        List<String> call = new ArrayList<>(booted ? List.of("systemctl") : List.of("systemctl", "--root=/"));
        Collections.addAll(call, words);
        return Command.tool(call);
    }

    /** Its exit code is 1 both for a disabled unit and for an unknown one, so the word is what counts. */
    private String enablement() {
        return view.outside()
                .once(
                        "unit " + name,
                        String.class,
                        () -> view.outside()
                                .ask(systemctl("is-enabled", name))
                                .text()
                                .strip()
                                .replaceFirst("(?s).*\n", ""));
    }

    @Override
    public boolean exists() {
        return !(enablement().isEmpty() || enablement().equals("not-found")) || isRunning();
    }

    @Override
    public boolean isRunning() {
        return booted && view.outside().ask(systemctl("is-active", name)).succeeded();
    }

    @Override
    public @Nullable Boot boot() {
        return switch (enablement()) {
            case "enabled" -> Boot.TRUE;
            case "masked", "masked-runtime" -> Boot.MASK;
            case "static", "indirect", "alias", "generated", "transient" -> null;
            default -> Boot.FALSE;
        };
    }

    @Override
    public Command control(String action) {
        if (!booted) {
            throw new Failure(
                    "cannot " + action + " " + name + ": systemd is not running, and there is no /etc/init.d/" + name);
        }
        return systemctl(action, name);
    }

    @Override
    public List<Command> setBoot(@Nullable Boot now, Boot wanted) {
        if (wanted == Boot.MASK || now == null || (now == Boot.MASK && wanted == Boot.FALSE)) {
            return wanted == Boot.MASK ? List.of(systemctl("mask", name)) : List.of();
        }
        Command change = systemctl(wanted == Boot.TRUE ? "enable" : "disable", name);
        return now == Boot.MASK ? List.of(systemctl("unmask", name), change) : List.of(change);
    }

    @Override
    public List<Command> preparation() {
        boolean stale = booted
                && view.outside()
                        .ask(systemctl("show", "--property=NeedDaemonReload", name))
                        .text()
                        .contains("=yes");
        return stale ? List.of(systemctl("daemon-reload")) : List.of();
    }
}
