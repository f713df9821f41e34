package japply.resources.mounts;

import japply.catalog.files.Entry;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Reach;
import japply.catalog.plan.View;
import japply.catalog.posix.MountField;
import japply.catalog.process.Command;
import japply.resources.ProcFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A line of the kernel's table of mounts.
 *
 * @param volume the numbers of the device that holds the file system
 * @param root the folder of the file system that is seen at the mount point
 * @param flags those of this mount alone
 * @param options those of its file system
 */
record LiveMount(
        String id,
        String parent,
        String volume,
        Path root,
        Path point,
        MountOptions flags,
        String type,
        String source,
        MountOptions options) {

    /** The mounts that are stacked on a folder, the visible one last. Those under a mount further up do not count. */
    static List<LiveMount> at(Path folder, View view) {
        return onTheWayTo(folder, view).stream()
                .filter(mount -> mount.point.equals(folder))
                .toList();
    }

    /** The mounts that a walk from / to the path crosses. The last one holds the path. */
    private static List<LiveMount> onTheWayTo(Path folder, View view) {
        List<LiveMount> all = ProcFile.read(view.files().follow(view.mountTable()))
                .lines()
                .map(LiveMount::parse)
                .toList();
        Set<String> ids = all.stream().map(LiveMount::id).collect(Collectors.toSet());
        List<LiveMount> stack = new ArrayList<>();
        Optional<LiveMount> next =
                towards(folder, all, mount -> !ids.contains(mount.parent) || mount.parent.equals(mount.id));
        while (next.isPresent()) {
            LiveMount reached = next.get();
            stack.add(reached);
            next = towards(folder, all, mount -> mount.parent.equals(reached.id) && !mount.id.equals(reached.id));
        }
        return stack;
    }

    private static Optional<LiveMount> towards(Path folder, List<LiveMount> all, Predicate<LiveMount> among) {
        return all.stream()
                .filter(among)
                .filter(mount -> folder.startsWith(mount.point))
                .min(Comparator.comparingInt(mount -> mount.point.getNameCount()));
    }

    private static LiveMount parse(String line) {
        List<String> fields =
                Stream.of(line.split(" ", -1)).map(MountField::unescape).toList();
        int dash = fields.subList(6, fields.size()).indexOf("-") + 6;
        return new LiveMount(
                fields.get(0),
                fields.get(1),
                fields.get(2),
                Path.of(fields.get(3)),
                Path.of(fields.get(4)),
                MountOptions.of(fields.get(5)),
                fields.get(dash + 1),
                fields.get(dash + 2),
                MountOptions.of(fields.get(dash + 3)));
    }

    /** Whether this is what the line would mount. */
    boolean comesFrom(FstabLine line, View view) {
        if (line.isBind()) {
            return shows(view.files().follow(Path.of(line.device())).path(), view)
                    || succeeds(view, "test", line.device(), "-ef", point.toString());
        } else if (!line.type().equals("auto")
                && !type.equals("fuseblk")
                && Stream.of(line.type().split(",", -1)).map(LiveMount::family).noneMatch(family(type)::equals)) {
            return false;
        } else if (!line.device().matches(".*[/=:].*")
                || source.replaceAll("/+$", "").equals(line.device().replaceAll("/+$", ""))) {
            // The source of a file system such as tmpfs is only a label.
            return true;
        } else if (view.lacks(Reach.Part.KERNEL)) {
            // Without the disks, a label or a UUID cannot be looked up.
            view.restsOn(Reach.Part.KERNEL);
            return true;
        } else if (source.matches("/dev/loop\\d+")) {
            Entry backing =
                    view.files().follow(Path.of("/sys/block", source.substring("/dev/".length()), "loop/backing_file"));
            if (backing.isFile()
                    && view.files()
                            .isSameFile(
                                    Path.of(ProcFile.read(backing).strip()),
                                    Path.of("/").resolve(line.device()))) {
                return true;
            }
        }
        // findmnt knows labels, UUIDs and the links under /dev.
        return succeeds(view, "findmnt", "--source", line.device(), "--mountpoint", point.toString());
    }

    /** The table tells this where a command cannot: in a preview or a rehearsal, the two paths lead to different copies. */
    private boolean shows(Path original, View view) {
        List<LiveMount> way = onTheWayTo(original, view);
        LiveMount holder = way.isEmpty() ? null : way.get(way.size() - 1);
        return holder != null
                && holder.volume.equals(volume)
                && holder.root.resolve(holder.point.relativize(original)).equals(root);
    }

    /** The kernel may name another member of the family than fstab does. */
    private static String family(String type) {
        return type.replaceFirst("^(nfs|ext)\\d$", "$1")
                .replaceFirst("^fuse\\.(?=.)", "")
                .replace("smb3", "cifs");
    }

    private static boolean succeeds(View view, String... words) {
        Answer answer = view.outside().ask(Command.tool(words));
        return answer.exit().code() != 1 && answer.requireSuccess().succeeded();
    }

    @Override
    public String toString() {
        return source + " (" + type + ")";
    }
}
