package japply.resources.mounts;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Reach;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings what is mounted on one folder into line with its entry in fstab. */
final class Mounting {
    private final View view;
    private final Plan plan;
    private final Path point;
    private final List<LiveMount> stack;

    Mounting(Path folder, View view, Plan plan) {
        this.view = view;
        this.plan = plan;
        point = view.files().follow(folder).path();
        stack = LiveMount.at(point, view);
    }

    static Execution command(String... words) {
        return Execution.of(Command.tool(words)).needing(Reach.Part.KERNEL);
    }

    /**
     * @param old the entry before this run
     * @param hasOptions whether the manifest gives options; if not, the live ones are left alone
     */
    void mount(FstabLine line, FstabLine old, boolean hasOptions) {
        if (stack.isEmpty()) {
            makePoint(line);
            start(line, "mounted");
        } else if (top().type().equals("autofs")) {
            plan.say(Level.WARNING, point + " is mounted on demand, so its device and options were not checked");
            return;
        } else if (top().comesFrom(line, view)) {
            remountIfDue(line, old, hasOptions);
        } else if (stack.size() == 1 && !old.equals(line) && top().comesFrom(old, view)) {
            stop();
            start(line, "mounted in place of " + top());
        } else {
            throw occupied(line);
        }
        // If a remount has no effect, fstab has the new options already, and only this shows that it is still owed.
        plan.remember(line.mountOptions().forKernel().toString());
        plan.confirm(after -> new Mounting(point, after, plan).confirm(line, hasOptions));
    }

    private void makePoint(FstabLine line) {
        FileView files = view.files();
        Entry source = line.isBind() ? files.follow(Path.of(line.device())) : null;
        if (source != null && !source.exists()) {
            throw Failure.missing(line.device() + " does not exist");
        } else if (source == null || source.isFolder()) {
            Folders.addMissing(point, true, files, plan);
        } else if (!files.entry(point).exists()) {
            Folders.addMissing(files.entry(point).folder(), true, files, plan);
            plan.add(new Change.Become(Entry.missing(point), files.create(point, Entry.Type.FILE)));
        }
    }

    private void start(FstabLine line, String words) {
        plan.execute(command(
                        "mount",
                        "-t",
                        line.type(),
                        "-o",
                        line.options(),
                        "--source",
                        line.device(),
                        "--target",
                        point.toString()))
                .swapsFilesOf(point)
                .summarise(words);
    }

    private void remountIfDue(FstabLine line, FstabLine old, boolean hasOptions) {
        MountOptions wanted = line.mountOptions().forKernel();
        MountOptions earlier = view.remembered()
                .map(MountOptions::of)
                .orElse(old.mountOptions().forKernel());
        List<String> unmet = hasOptions ? wanted.unmetBy(top(), line.isBind()) : List.of();
        boolean changed = hasOptions && !new HashSet<>(wanted.words()).equals(new HashSet<>(earlier.words()));
        if (!changed && unmet.isEmpty() && !view.isRefreshed()) {
            return;
        } else if (!hasOptions) {
            plan.execute(command("mount", "-o", "remount", "--target", point.toString()))
                    .summarise("remounted");
            return;
        }
        for (String option : wanted.droppedFrom(earlier)) {
            plan.say(Level.WARNING, option + " may last until " + point + " is unmounted");
        }
        // Given both the source and the target, mount does not mix in the options from fstab.
        plan.execute(command(
                        "mount",
                        "-o",
                        wanted.forRemount(top(), earlier, line.isBind()),
                        "--source",
                        line.device(),
                        "--target",
                        point.toString()))
                .summarise("remounted" + (unmet.isEmpty() ? "" : ", as it had " + String.join(",", unmet)));
    }

    private void confirm(FstabLine line, boolean hasOptions) {
        if (stack.isEmpty()) {
            throw new Failure("mount succeeded, but nothing is mounted on " + point);
        }
        List<String> unmet = hasOptions ? line.mountOptions().unmetBy(top(), line.isBind()) : List.of();
        if (!unmet.isEmpty()) {
            throw new Failure(
                    point + " still has " + String.join(",", unmet) + "; some options change only after an unmount");
        }
    }

    /** With a line, only what that line mounts may be taken away. */
    void unmount(@Nullable FstabLine only) {
        if (stack.isEmpty()) {
            return;
        } else if (only != null && !top().comesFrom(only, view)) {
            throw occupied(only);
        } else if (stack.size() > 1) {
            throw new Failure(
                    stack.size() + " mounts are stacked on " + point + ": " + stack + "; unmount them by hand");
        }
        stop();
        plan.summarise("unmounted").confirm(after -> {
            if (!LiveMount.at(point, after).isEmpty()) {
                throw new Failure("umount succeeded, but " + point + " is still mounted");
            }
        });
    }

    private void stop() {
        if (point.getParent() == null) {
            throw new Failure("will not unmount /");
        }
        plan.execute(command("umount", point.toString())).swapsFilesOf(point);
    }

    private Failure occupied(FstabLine line) {
        return new Failure(point + " has " + top() + " mounted on it, not " + line.device() + "; unmount that first");
    }

    private LiveMount top() {
        return stack.get(stack.size() - 1);
    }
}
