package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedNode;
import japply.catalog.machine.Machine;
import japply.catalog.posix.Accounts;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a preview or a rehearsal cannot be sure of, and why. In a real run nothing is left out, so nothing here applies. */
final class Uncertainty {
    private final Machine machine;
    private final LeftOutCommands leftOut = new LeftOutCommands();
    private final UnmadeMounts unmadeMounts = new UnmadeMounts();
    private final AssumedAccounts assumed;
    private final Map<Turn, String> doubts = new HashMap<>();

    /** Each file is here by its node, which its hard links share, and by its real path, which outlasts a new node. */
    private final Map<Object, String> doubtsOfFiles = new HashMap<>();

    /** The turns that needed something out of reach, and those that depend on them. */
    private final Set<Turn> cutOff = new HashSet<>();

    /** The turns of a rehearsal that may miss a file which a real run would have, as one that a service makes. */
    private final Set<Turn> shortOfFiles = new HashSet<>();

    /** The turns whose code may have gone wrong only because it could not see what a real run would show it. */
    private final Set<Turn> misled = new HashSet<>();

    /** The turn that is asking something outside japply, which cannot see what a preview has only staged. */
    private @Nullable Turn asking;

    Uncertainty(Machine machine) {
        this.machine = machine;
        this.assumed = new AssumedAccounts(machine);
    }

    /** Why the turn's outcome is uncertain, or nothing. */
    String doubtOf(Turn turn) {
        return doubts.getOrDefault(turn, "");
    }

    /** The first reason that is given is the one that is reported. */
    void doubt(Turn turn, String reason) {
        doubts.putIfAbsent(turn, reason);
    }

    void outOfReach(Turn turn, String reason) {
        doubt(turn, reason);
        cutOff.add(turn);
    }

    /** Whether the failure may come from what is out of reach, such as a service that could not be started. */
    boolean isCutOff(Failure failure, Turn turn) {
        Optional<String> excuse = machine.reach().excuseFor(failure);
        excuse.ifPresent(reason -> outOfReach(turn, reason));
        String message = failure.getMessage();
        mentions(turn, message);
        boolean missesFile = failure.isAboutSomethingMissing()
                && !failure.isAboutAnInput()
                && message.contains("/")
                && !message.contains("could not be run (exit");
        return excuse.isPresent()
                || (cutOff.contains(turn) && message.contains("` exited with "))
                || (shortOfFiles.contains(turn) && missesFile);
    }

    /** A rehearsal has left out some of the turn's commands. */
    void notRehearsed(Turn turn) {
        shortOfFiles.add(turn);
        unmadeMounts.add(turn);
    }

    /** In a rehearsal, a command or its failure is in doubt if it names a folder that was not mounted or unmounted. */
    void mentions(Turn turn, String text) {
        if (leftOut.isEmpty() && !unmadeMounts.isEmpty()) {
            unmadeMounts.doubtAbout(text).ifPresent(reason -> outOfReach(turn, reason));
        }
    }

    /** The turn looks at a path that a rehearsal's copy may not show as it is, such as one in /run. */
    void looksAt(Turn turn, Path path) {
        Optional<String> doubt = machine.reach().doubtAbout(path);
        if (doubt.isPresent()) {
            doubt(turn, doubt.get());
            shortOfFiles.add(turn);
        }
    }

    String explain(Failure failure) {
        return machine.reach().explain(failure);
    }

    /** The turn's commands were not run, so what they would have done is unknown. */
    void leftOut(Turn turn) {
        leftOut.add(turn);
        unmadeMounts.add(turn);
    }

    /** The turn could not be planned. It is a cause of doubt only if no command is the cause of that. */
    void notPlanned(Turn turn) {
        if (leftOut.isEmpty()) {
            leftOut.add(turn);
        }
        passToFiles(turn);
    }

    void startsPlanning(Turn turn) {
        asking = asking == turn ? null : asking;
    }

    void asksOutside(Turn turn) {
        asking = turn;
    }

    void dependsOn(Turn turn, Turn earlier) {
        if (cutOff.contains(earlier)) {
            cutOff.add(turn);
        }
        if (shortOfFiles.contains(earlier)) {
            shortOfFiles.add(turn);
        }
        if (earlier != turn && doubts.containsKey(earlier)) {
            doubt(turn, doubtOf(earlier));
        } else if (earlier != turn && leftOut.has(earlier)) {
            doubt(turn, earlier + " was not run");
        }
    }

    /** Makes the files of an uncertain turn uncertain for all that read them later, under any of their names. */
    void passToFiles(Turn turn) {
        String doubt = doubts.get(turn);
        if (doubt == null) {
            return;
        }
        Path own = turn.declaration().path();
        if (own != null) {
            doubtFile(own, doubt);
        }
        for (Change change : turn.plan().changes()) {
            doubtFile(
                    change instanceof Change.Move move
                            ? move.to()
                            : change.before().path(),
                    doubt);
        }
    }

    private void doubtFile(Path path, String doubt) {
        try {
            doubtsOfFiles.putIfAbsent(machine.files().identity(path), doubt);
            doubtsOfFiles.putIfAbsent(machine.files().follow(path).path(), doubt);
        } catch (Failure leadsNowhere) {
            // No later resource can read a file through this path either.
        }
    }

    void reads(Turn turn, StagedNode file) {
        String doubt = doubtsOfFiles.isEmpty()
                ? null
                : doubtsOfFiles.getOrDefault(
                        file, doubtsOfFiles.get(file.entry().path()));
        if (doubt != null) {
            doubt(turn, doubt);
        }
        if (!unmadeMounts.isEmpty()) {
            unmadeMounts.doubtAbout(file.entry().path()).ifPresent(reason -> {
                doubt(turn, reason);
                shortOfFiles.add(turn);
            });
        }
    }

    /** Marks a turn as uncertain if a command was left out that may bear on the subject. Returns whether one was. */
    boolean restsOnCommands(Turn turn, String subject) {
        return blame(turn, leftOut.suspectsFor(subject));
    }

    /** The same for a file that is missing, but only after a package that may bring it. */
    void restsOnPackages(Turn turn, Path file) {
        blame(turn, leftOut.packagesFor(file.toString()));
    }

    private boolean blame(Turn turn, List<Turn> suspects) {
        if (!suspects.isEmpty() && !doubts.containsKey(turn)) {
            doubt(turn, Words.few(suspects, 3) + (suspects.size() == 1 ? " was not run" : " were not run"));
        }
        return !suspects.isEmpty();
    }

    /** Marks a turn as uncertain if it asked a running server, and that lacks anything of this run. */
    void restsOnChanges(Turn turn, String reader) {
        if (!restsOnCommands(turn, "") && machine.unmade() != Machine.Unmade.NOTHING) {
            doubt(turn, reader + " saw the machine without the changes above");
        }
    }

    /** The same for a command or code that japply runs, which may be shown the files as they are staged. */
    void restsOnFiles(Turn turn, String reader, String subject) {
        mentions(turn, subject);
        if (!restsOnCommands(turn, subject) && !machine.showsChanges()) {
            restsOnChanges(turn, reader);
        }
    }

    /** The turn's code got no good answer. If something was hidden from it, a failure that follows is uncertain. */
    void mayBeMisled(Turn turn) {
        if (doubts.containsKey(turn) && (!leftOut.isEmpty() || !machine.showsChanges())) {
            misled.add(turn);
        }
    }

    /** Stages missing folders that a command may make, so that the files in them can be shown. Returns whether it did. */
    boolean assumeFolders(Turn turn, List<Path> folders) {
        if (!restsOnCommands(turn, folders.get(folders.size() - 1).toString())) {
            return false;
        }
        for (Path folder : folders) {
            machine.files()
                    .stage(new Change.Become(
                            Entry.missing(folder), machine.files().create(folder, Entry.Type.FOLDER)));
            doubtFile(folder, doubtOf(turn));
        }
        turn.remarked("if a command above makes the folder " + folders.get(folders.size() - 1));
        return true;
    }

    /** The accounts, and those that a command may make, so that a file which is to belong to one can be shown. */
    Accounts accountsFor(Turn turn) {
        return leftOut.isEmpty()
                ? machine.accounts()
                : assumed.with(need -> {
                    if (!blame(turn, leftOut.providersOf(need))) {
                        restsOnCommands(turn, need.name());
                        turn.remarked("if a command above makes the "
                                + need.kind().name().toLowerCase(Locale.ROOT) + " " + need.name());
                    }
                });
    }

    /** Whether something that was left out could have prevented a failure. If so, the turn is uncertain instead. */
    boolean excuses(Failure failure, Turn turn) {
        if (misled.contains(turn)) {
            return true;
        } else if (!failure.isAboutSomethingMissing()) {
            return false;
        } else if (leftOut.isEmpty() && asking == turn && machine.unmade() == Machine.Unmade.ENTRIES) {
            doubt(turn, "the files above were not made");
            return true;
        }
        return restsOnCommands(turn, failure.getMessage());
    }
}
