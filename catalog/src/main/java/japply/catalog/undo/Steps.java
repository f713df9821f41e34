package japply.catalog.undo;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.journal.Event;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Works out the steps that take back a run's events, in the order of those events. */
final class Steps {
    /**
     * @param number that of its first event
     * @param paths where it acts; it is skipped if an earlier step at one of them failed, as that could lose a file
     */
    record Step(int number, String title, Resource resource, boolean sensitive, List<Path> paths) {}

    private final Restore.Terms terms;
    private final List<Step> steps = new ArrayList<>();

    /** For each path, the index of the step that a further change there may join. */
    private final Map<Path, Integer> mergeable = new HashMap<>();

    /** For each folder, the number of the last event that changed it. */
    private final Map<Path, Integer> folderChanges = new HashMap<>();

    private Steps(Restore.Terms terms) {
        this.terms = terms;
    }

    static List<Step> of(List<Event> events, Restore.Terms terms) {
        Steps gathered = new Steps(terms);
        for (int number = 0; number < events.size(); number++) {
            gathered.add(number, events.get(number));
        }
        return gathered.steps;
    }

    static Stream<Path> foldersAbove(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent);
    }

    private void add(int number, Event event) {
        if (event instanceof Event.Altered altered) {
            addAltered(number, altered);
        } else if (event instanceof Event.Moved moved) {
            List<Path> paths = List.of(moved.from(), moved.to());
            for (Path path : paths) {
                mergeable.remove(path);
                foldersAbove(path).forEach(mergeable::remove);
                folderChanges.put(path, number);
            }
            steps.add(new Step(number, moved.from().toString(), view -> moveBack(moved, view), false, paths));
        } else if (event instanceof Event.Stored stored) {
            steps.add(new Step(
                    number, stored.document().name(), view -> storeBack(stored, view), stored.sensitive(), List.of()));
        }
    }

    /**
     * Steps are made in the reverse of the run's order, which always works. Changes of one path join in one step only
     * if nothing between them rests on it: no change above it, below it, or under another of its names.
     */
    private void addAltered(int number, Event.Altered altered) {
        Path path = altered.before().path();
        Restore restore = Restore.of(altered, terms);
        // An emptied log stays a step of its own, so that it comes back before its copy goes.
        boolean alone = altered.copy() != null || altered.names() > 1 || altered.linkedTo() != null;
        Integer index = alone ? null : mergeable.get(path);
        if (index != null && !hasFolderChangedSince(steps.get(index), path)) {
            Step first = steps.get(index);
            steps.set(
                    index,
                    new Step(
                            first.number,
                            first.title,
                            ((Restore) first.resource).followedBy(restore),
                            first.sensitive || altered.sensitive(),
                            first.paths));
        } else {
            mergeable.put(path, steps.size());
            List<Path> paths =
                    Stream.of(path, altered.copy()).filter(Objects::nonNull).toList();
            steps.add(new Step(number, path.toString(), restore, altered.sensitive(), paths));
        }
        if (alone) {
            mergeable.remove(path);
            mergeable.remove(altered.linkedTo());
        }
        foldersAbove(path).forEach(mergeable::remove);
        if (altered.before().isFolder() || altered.after().isFolder()) {
            folderChanges.put(path, number);
        }
    }

    private boolean hasFolderChangedSince(Step step, Path path) {
        return foldersAbove(path).anyMatch(folder -> folderChanges.getOrDefault(folder, -1) > step.number);
    }

    private Plan moveBack(Event.Moved moved, View view) {
        Entry now = view.files().entry(moved.to());
        boolean taken = view.files().entry(moved.from()).exists();
        if (taken && !now.exists()) {
            return new Plan();
        } else if (taken || !now.exists()) {
            throw new Failure("cannot rename " + moved.to() + " back to " + moved.from() + ": "
                    + (taken ? "that name is taken" : "it is gone"));
        } else if (!terms.force() && !Event.Moved.stateOf(now).equals(moved.state())) {
            throw terms.changedSince(moved.to());
        }
        Plan plan = new Plan().add(new Change.Move(now, moved.from()));
        terms.aftercare().addTo(plan, view);
        return plan;
    }

    private Plan storeBack(Event.Stored stored, View view) {
        Content now = view.read(stored.document());
        if (!terms.force() && !now.sameAs(stored.before()) && !now.digest().equals(stored.newDigest())) {
            throw terms.changedSince(stored.document().name());
        }
        return new Plan().store(stored.document(), now, stored.before());
    }
}
