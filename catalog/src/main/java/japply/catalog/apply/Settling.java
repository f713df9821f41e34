package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.plan.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tries the resources that manage a file again on its result, to find those that would change it on every run. */
final class Settling {
    private final StagedFiles files;
    private final StagedFiles.Node file;
    private final Entry result;
    private final List<Turn> managers;
    private final Function<Turn, View> views;

    Settling(StagedFiles files, Entry result, List<Turn> managers, Function<Turn, View> views) {
        this.files = files;
        this.file = files.identity(result.path());
        this.result = result;
        this.managers = managers;
        this.views = views;
    }

    /** The resources that are at odds, and the failure that names them. */
    record Quarrel(List<Turn> parties, Failure failure) {}

    /** @param editors the turns whose changes made the result */
    Optional<Quarrel> check(List<Turn> editors) {
        try {
            for (Turn manager : managers) {
                Entry again = retry(manager, result);
                if (again != null) {
                    return Optional.of(quarrel(manager, again, editors));
                }
            }
            return Optional.empty();
        } finally {
            files.set(file, result);
        }
    }

    private Quarrel quarrel(Turn restless, Entry again, List<Turn> editors) {
        List<Turn> parties = new ArrayList<>(List.of(restless));
        if (retry(restless, again) == null) {
            managers.stream()
                    .filter(other -> other != restless && retry(other, again) != null)
                    .forEach(parties::add);
            if (parties.size() == 1) {
                editors.stream()
                        .dropWhile(editor -> editors.contains(restless) && editor != restless)
                        .filter(editor -> editor != restless)
                        .forEach(parties::add);
            }
        }
        String why = parties.size() == 1
                ? restless + " never settles: it would change its own result again"
                : Words.few(
                                parties.stream()
                                        .map(turn -> turn + " (" + turn.declaration.source() + ")")
                                        .toList(),
                                5) + " undo each other's work";
        return new Quarrel(parties, new Failure(result.path() + " was not written: " + why));
    }

    /** What the turn would make of this state of the file; null if it would leave it alone. */
    private @Nullable Entry retry(Turn turn, Entry state) {
        files.set(file, state);
        try {
            Entry again = null;
            for (Change change : turn.resource().plan(views.apply(turn)).changes()) {
                if (change instanceof Change.Become become
                        && (turn.resource().managesContent()
                                || (become.before().path().equals(state.path()) && !become.onlyMetadata()))) {
                    again = become.after();
                }
            }
            return again;
        } catch (Failure changesNothing) {
            return null;
        }
    }
}
