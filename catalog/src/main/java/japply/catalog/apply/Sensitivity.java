package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.plan.Plan;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Which files and documents hold secrets: those that sensitive resources manage, and their copies. */
final class Sensitivity {
    private final StagedFiles files;
    private final Set<Path> paths = new LinkedHashSet<>();
    private final Set<String> types = new HashSet<>();
    private final Set<String> writtenByCommands = new HashSet<>();
    private final Set<Path> withHiddenDiff = new HashSet<>();

    Sensitivity(Catalog catalog, StagedFiles files) {
        this.files = files;
        for (Declaration declaration : catalog.declarations()) {
            if (declaration.isSensitive()) {
                add(declaration);
            }
        }
    }

    void add(Declaration sensitive) {
        types.add(sensitive.type());
        Optional.ofNullable(sensitive.path()).ifPresent(paths::add);
    }

    /** Whether a sensitive resource manages this file, or a folder that it is in. */
    boolean covers(Path path) {
        return !paths.isEmpty()
                && anyFile(sensitive -> path.startsWith(sensitive.path()) || files.isSameFile(path, sensitive.path()));
    }

    /** A plan that hides the diff of its one file does so for the content's sake; an archive's many diffs are only noise. */
    void noteHiddenDiff(Plan plan) {
        if (!plan.isDiffShown()) {
            List<Path> written = plan.changes().stream()
                    .filter(change -> change instanceof Change.Become become && become.changesContent())
                    .map(change -> change.before().path())
                    .toList();
            withHiddenDiff.addAll(written.size() == 1 ? written : List.of());
        }
    }

    /** Whether the history and undo must not show this file's content. */
    boolean hidesLater(Path path) {
        return withHiddenDiff.contains(path) || covers(path);
    }

    /** Whether to hide what the turn's command did to a file. What a sensitive command wrote stays hidden from then on. */
    boolean hides(ChangedFile file, Turn turn) {
        if (turn.declaration().isSensitive()) {
            writtenByCommands.add(file.path());
        }
        return writtenByCommands.contains(file.path()) || (!file.diff().isEmpty() && covers(Path.of(file.path())));
    }

    /** Which document a resource writes is only known at its turn, so all those of its type count. */
    boolean coversDocumentsOf(Turn turn) {
        return types.contains(turn.declaration().type());
    }

    /** Follows sensitive content to where the changes take it; true if they copy some. */
    boolean follow(List<Change> changes) {
        boolean copies = false;
        for (Change change : paths.isEmpty() ? List.<Change>of() : changes) {
            if (change instanceof Change.Move move
                    && anyFile(it -> it.path().startsWith(move.before().path())
                            || move.before().path().startsWith(it.path()))) {
                paths.add(move.to());
            } else if (change instanceof Change.Become become
                    && become.changesContent()
                    && isSensitive(become.after().content())) {
                copies = true;
                paths.add(become.after().path());
            }
        }
        return copies;
    }

    private boolean isSensitive(Content content) {
        return content.file().filter(this::covers).isPresent() || anyFile(sensitive -> sensitive.content() == content);
    }

    private boolean anyFile(Predicate<Entry> test) {
        for (Path path : paths) {
            try {
                if (test.test(files.follow(path))) {
                    return true;
                }
            } catch (Failure reportedAtItsTurn) {
                // A path that cannot be followed leads to no file to hide.
            }
        }
        return false;
    }
}
