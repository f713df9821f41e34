package japply.resources.services;

import japply.catalog.Failure;
import japply.catalog.process.Command;
import japply.resources.services.ServiceManager.Boot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the commands that enable, disable or mask a unit, from each state that {@code is-enabled} can print. */
record Enablement(UnitName unit, Systemctl systemctl, UnitFiles files) {
    List<Command> commands(Boot wanted) {
        String state = systemctl.enablement(unit);
        if (wanted == Boot.MASK) {
            return state.equals("masked") ? List.of() : List.of(command("mask"));
        }
        boolean on = wanted == Boot.TRUE;
        return switch (state) {
            case "enabled" -> on ? List.of() : disable();
            case "enabled-runtime" -> List.of(on ? command("enable") : runtime("disable"));
            case "disabled", "linked", "linked-runtime" -> on ? List.of(command("enable")) : List.of();
            case "not-found" ->
                on ? List.of(command("enable")) : files.isEnabledIn(UnitFiles.LOCAL, unit) ? disable() : List.of();
            case "masked" -> on ? unmaskAndEnable() : List.of();
            case "masked-runtime" -> on ? List.of(runtime("unmask"), command("enable")) : disableBehindMask();
            case "indirect" -> companionsAre(on) ? List.of() : on ? List.of(command("enable")) : disable();
            case "static", "generated", "transient" -> unswitchable(state, on);
            default -> throw new Failure("cannot tell whether " + unit + " starts at boot: systemd calls it " + state);
        };
    }

    private List<Command> unmaskAndEnable() {
        return systemctl
                        .view()
                        .files()
                        .entry(UnitFiles.RUNTIME.resolve(unit.toString()))
                        .isLink()
                ? List.of(command("unmask"), runtime("unmask"), command("enable"))
                : List.of(command("unmask"), command("enable"));
    }

    private List<Command> disable() {
        List<Command> commands = new ArrayList<>(List.of(command("disable")));
        // Disabling also removes the link to a unit file that is kept elsewhere, and the unit would be gone.
        files.linkedFile(unit).ifPresent(file -> commands.add(systemctl.command("link", file.toString())));
        if (files.isEnabledIn(UnitFiles.RUNTIME, unit)) {
            commands.add(runtime("disable"));
        }
        return commands;
    }

    /** A runtime mask is gone at the next boot, and systemctl does not disable a unit while it is masked. */
    private List<Command> disableBehindMask() {
        return files.isEnabledIn(UnitFiles.LOCAL, unit)
                ? List.of(runtime("unmask"), command("disable"), runtime("mask"))
                : List.of();
    }

    /** A unit with only {@code Also=} stays "indirect", so the units that it names tell whether it is enabled. */
    private boolean companionsAre(boolean on) {
        List<String> states = files.companions(unit).stream()
                .map(name -> systemctl.enablement(UnitName.of(name)))
                .toList();
        return !states.isEmpty() && !states.contains(on ? "disabled" : "enabled");
    }

    /** A unit without an [Install] section starts at boot exactly if another unit pulls it in. */
    private List<Command> unswitchable(String state, boolean on) {
        Map<String, String> properties = systemctl.properties(unit);
        String pullers = Stream.of("WantedBy", "RequiredBy", "UpheldBy")
                .map(name -> properties.getOrDefault(name, ""))
                .collect(Collectors.joining(" "))
                .strip();
        boolean unused =
                pullers.isEmpty() && properties.getOrDefault("TriggeredBy", "").isEmpty();
        if (on && !properties.isEmpty() && (unused || state.equals("transient"))) {
            throw Failure.missing("cannot enable " + unit + ": it is " + state
                    + ", and nothing starts it at boot; give it an [Install] section, or leave out enable");
        } else if (!on && !pullers.isEmpty() && !state.equals("transient")) {
            throw Failure.missing("cannot disable " + unit + ": it is " + state + ", and is pulled in by " + pullers
                    + "; use enable: 'mask'");
        }
        return List.of();
    }

    private Command command(String verb) {
        return systemctl.command(verb, unit.toString());
    }

    private Command runtime(String verb) {
        return systemctl.command(verb, "--runtime", unit.toString());
    }
}
