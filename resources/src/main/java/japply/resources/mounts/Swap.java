package japply.resources.mounts;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.View;
import japply.catalog.posix.MountField;
import japply.catalog.process.Command;
import japply.resources.ProcFile;
import java.nio.file.Path;
import java.util.Optional;

/** Turns a swap area on or off. */
final class Swap {
    private Swap() {}

    static void plan(FstabLine line, boolean on, View view, Plan plan) {
        view.restsOn(Reach.Part.KERNEL);
        if (view.lacks(Reach.Part.KERNEL) && line.device().matches("/dev/.*|[^/].*")) {
            // A rehearsal has no disks to look for.
            return;
        }
        Optional<Path> area = locate(line.device(), view);
        if (on && !area.map(path -> view.files().follow(path).exists()).orElse(false)) {
            throw Failure.missing("there is no swap area " + line.device());
        } else if (area.isEmpty()) {
            return;
        }
        Path path = area.get();
        Optional<String> priority = priorityOf(path, view);
        if (priority.isPresent() != on) {
            plan.execute(
                            on
                                    ? Mounting.command("swapon", "-o", line.options(), path.toString())
                                    : Mounting.command("swapoff", path.toString()))
                    .summarise(on ? "swap turned on" : "swap turned off")
                    .confirm(after -> {
                        if (priorityOf(path, after).isPresent() != on) {
                            throw new Failure("swapping to " + path + " is still " + (on ? "off" : "on"));
                        }
                    });
        } else if (on && line.options().contains("pri=") && !line.mountOptions().has("pri=" + priority.get())) {
            // Turning it off for a moment could run the machine out of memory.
            plan.say(Level.WARNING, path + " keeps priority " + priority.get() + " until it is next turned on");
        }
    }

    private static Optional<Path> locate(String device, View view) {
        if (device.startsWith("/")) {
            return Optional.of(view.files().follow(Path.of(device)).path());
        }
        Answer answer = view.outside().ask(Command.tool("findfs", device));
        return answer.exit().code() == 1
                ? Optional.empty()
                : locate(answer.requireSuccess().text().strip(), view);
    }

    /** Empty if the area is not in use. */
    private static Optional<String> priorityOf(Path area, View view) {
        Entry table = view.files().follow(Path.of("/proc/swaps"));
        return (table.exists() ? ProcFile.read(table) : "")
                .lines()
                .skip(1)
                .map(line -> line.split("\\s+"))
                .filter(fields -> MountField.unescape(fields[0]).equals(area.toString()))
                .map(fields -> fields[fields.length - 1])
                .findFirst();
    }
}
