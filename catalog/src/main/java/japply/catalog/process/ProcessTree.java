package japply.catalog.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import japply.catalog.Pause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** Ends a command together with all that it started. */
final class ProcessTree {
    private static final Duration GRACE = Duration.ofSeconds(1);
    private static final int KILL_ROUNDS = 20;

    private ProcessTree() {}

    static void end(ProcessHandle root) {
        Set<ProcessHandle> tree = members(root);
        tree.forEach(ProcessHandle::destroy);
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (System.nanoTime() - deadline < 0 && tree.stream().anyMatch(ProcessTree::isRunning)) {
            Pause.of(Duration.ofMillis(10));
        }
        // What forks while it is being killed is caught in the next round.
        for (int round = 0; round < KILL_ROUNDS && !tree.isEmpty(); round++) {
            tree.forEach(ProcessHandle::destroyForcibly);
            tree = members(root);
        }
    }

    /**
     * The processes of the command's session and its descendants. Both are needed: an orphan is no longer a descendant,
     * and a child may have started another session.
     */
    private static Set<ProcessHandle> members(ProcessHandle root) {
        String session = Long.toString(root.pid());
        Set<ProcessHandle> tree = new HashSet<>(root.descendants().toList());
        tree.add(root);
        ProcessHandle.allProcesses()
                .filter(process -> statusField(process, 3).equals(session))
                .forEach(tree::add);
        tree.removeIf(process -> !isRunning(process));
        return tree;
    }

    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && !statusField(process, 0).equals("Z");
    }

    /** The fields of /proc/PID/stat after the name: state, parent, group, session. */
    private static String statusField(ProcessHandle process, int index) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), ISO_8859_1);
            return stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[index];
        } catch (IOException | IndexOutOfBoundsException goneMeanwhile) {
            return "";
        }
    }
}
