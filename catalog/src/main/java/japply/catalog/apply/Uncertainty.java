package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.machine.Machine;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a preview cannot be sure of, and why. In a real run nothing is left out, so nothing here applies. */
final class Uncertainty {
    private final Machine machine;
    private final Map<Turn, String> doubts = new HashMap<>();
    private final Map<Path, String> doubtsOfFiles = new HashMap<>();
    private final Set<Turn> leftOut = new HashSet<>();
    private @Nullable Turn lastLeftOut;

    /** The turn that is asking something outside japply, which cannot see what a preview has only staged. */
    private @Nullable Turn asking;

    Uncertainty(Machine machine) {
        this.machine = machine;
    }

    /** Why the turn's outcome is uncertain, or nothing. */
    String doubtOf(Turn turn) {
        return doubts.getOrDefault(turn, "");
    }

    /** The first reason that is given is the one that is reported. */
    void doubt(Turn turn, String reason) {
        doubts.putIfAbsent(turn, reason);
    }

    /** The turn's commands were not run, so what they would have done is unknown. */
    void leftOut(Turn turn) {
        leftOut.add(turn);
        lastLeftOut = turn;
    }

    void startsPlanning(Turn turn) {
        asking = asking == turn ? null : asking;
    }

    void asksOutside(Turn turn) {
        asking = turn;
    }

    void dependsOn(Turn turn, Turn earlier) {
        if (earlier != turn && doubts.containsKey(earlier)) {
            doubt(turn, doubtOf(earlier));
        } else if (earlier != turn && leftOut.contains(earlier)) {
            doubt(turn, earlier + " was not run");
        }
    }

    /** An edit that is uncertain makes the later edits of its file uncertain too. */
    void shareThroughFile(Turn turn) {
        Path path = doubts.isEmpty() ? null : turn.declaration().path();
        if (path != null && doubts.containsKey(turn)) {
            doubtsOfFiles.putIfAbsent(path, doubtOf(turn));
        } else if (path != null && doubtsOfFiles.containsKey(path)) {
            doubt(turn, doubtsOfFiles.get(path));
        }
    }

    /** Marks a turn as uncertain if any command was left out. Returns whether one was. */
    boolean restsOnCommands(Turn turn) {
        if (lastLeftOut != null) {
            doubt(turn, lastLeftOut + " was not run");
        }
        return lastLeftOut != null;
    }

    /** Marks a turn as uncertain if it looked at the real machine, and that lacks anything of this run. */
    void restsOnChanges(Turn turn, String reader) {
        if (!restsOnCommands(turn) && machine.unmade() != Machine.Unmade.NOTHING) {
            doubt(turn, reader + " saw the machine without the changes above");
        }
    }

    /** Whether something that was left out could have prevented a failure. If so, the turn is uncertain instead. */
    boolean excuses(Failure failure, Turn turn) {
        if (!failure.isAboutSomethingMissing()) {
            return false;
        } else if (lastLeftOut == null && asking == turn && machine.unmade() == Machine.Unmade.ENTRIES) {
            doubt(turn, "the files above were not made");
            return true;
        }
        return restsOnCommands(turn);
    }
}
