package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.files.StagedNode;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Need;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Before a file is written, tries its resources again on the result, to find those that would change it on every run. */
final class Convergence {
    /** Some resources would never leave a file alone. */
    static final class Conflict extends Exception {
        private final List<Turn> parties;

        private Conflict(String message, List<Turn> parties) {
            super(message);
            this.parties = parties;
        }

        List<Turn> parties() {
            return parties;
        }

        Failure failure() {
            return new Failure(String.valueOf(getMessage()));
        }
    }

    private final StagedFiles files;
    private final Planner planner;

    /** For each path, the unguarded resources so far that have a say in what is at or below it. */
    private final Map<Path, List<Turn>> managers = new HashMap<>();

    Convergence(StagedFiles files, Planner planner) {
        this.files = files;
        this.planner = planner;
    }

    /** The file as these changes leave it, if they are an edit. Such an edit may make the file's folders first. */
    static Optional<Entry> editedFile(Turn turn, List<Change> changes) {
        return turn.resource().managesContent()
                        && !changes.isEmpty()
                        && changes.get(changes.size() - 1) instanceof Change.Become last
                        && last.after().isFile()
                ? Optional.of(last.after())
                : Optional.empty();
    }

    void enrol(Turn turn, Path file) {
        if (!turn.isGuarded()) {
            managers.computeIfAbsent(file, key -> new ArrayList<>()).add(turn);
        }
    }

    /** A resource that removes a file or copies a tree would take back the later edits there on every run. */
    void enrolOwner(Turn turn) {
        Path path = turn.declaration().path();
        if (path != null
                && !turn.resource().managesContent()
                && turn.resource().provides().contains(Need.file(path))) {
            enrol(turn, files.entry(path).path());
        }
    }

    void check(List<Turn> editors, List<Change> changes) throws Conflict {
        Entry result = editedFile(editors.get(0), changes).orElse(null);
        if (result == null) {
            return;
        }
        result.content().confirm();
        List<Turn> concerned = new ArrayList<>();
        for (Path path = result.path(); path != null; path = path.getParent()) {
            concerned.addAll(0, managers.getOrDefault(path, List.of()));
        }
        concerned.removeIf(turn -> turn.status() == Status.FAILED || turn.status() == Status.SKIPPED);
        for (Turn manager : concerned) {
            Entry again = retry(manager, result);
            if (again != null) {
                throw conflict(result.path(), parties(manager, again.at(result.path()), concerned, editors));
            }
        }
    }

    private List<Turn> parties(Turn restless, Entry again, List<Turn> concerned, List<Turn> editors) {
        List<Turn> parties = new ArrayList<>(List.of(restless));
        if (retry(restless, again) == null) {
            concerned.stream()
                    .filter(other -> other != restless && retry(other, again) != null)
                    .forEach(parties::add);
            if (parties.size() == 1) {
                editors.stream()
                        .dropWhile(editor -> editors.contains(restless) && editor != restless)
                        .filter(editor -> editor != restless)
                        .forEach(parties::add);
            }
        }
        return parties;
    }

    private static Conflict conflict(Path file, List<Turn> parties) {
        String why = parties.size() == 1
                ? parties.get(0) + " never settles: it would change its own result again"
                : Words.few(
                                parties.stream()
                                        .map(turn ->
                                                turn + " (" + turn.declaration().source() + ")")
                                        .toList(),
                                5) + " undo each other's work";
        return new Conflict(file + " was not written: " + why, parties);
    }

    /** What the turn would make of this state of the file; null if it would leave it alone. */
    private @Nullable Entry retry(Turn turn, Entry state) {
        StagedNode file = files.identity(state.path());
        Entry staged = file.entry();
        files.set(file, state);
        try {
            Entry again = null;
            for (Change change : planner.planAtOnce(turn).changes()) {
                // The file exists in this state, so what is yet to be made is something else, such as a mount point.
                if (change instanceof Change.Become become
                        && become.before().exists()
                        && (turn.resource().managesContent()
                                || (become.before().path().equals(state.path()) && !become.onlyMetadata()))) {
                    again = become.after();
                }
            }
            return again;
        } catch (Failure changesNothing) {
            return null;
        } finally {
            files.set(file, staged);
        }
    }
}
