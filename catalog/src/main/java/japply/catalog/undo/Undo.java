package japply.catalog.undo;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.Source;
import japply.catalog.Warning;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.graph.Declaration;
import japply.catalog.journal.Event;
import japply.catalog.journal.Journal;
import japply.catalog.journal.PastRun;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Aftercare;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Reference;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a past run into a catalog that puts its files back, so that undoing is a run like any other. */
public final class Undo {
    /**
     * @param number that of its first event
     * @param paths where it acts; it is skipped if an earlier step at one of them failed, as that could lose a file
     */
    private record Step(int number, String title, Resource resource, boolean sensitive, List<Path> paths) {}

    /** A step that waits for its write as an edit does, so that many files come back for the price of a few syncs. */
    private record Gathered(Restore restore) implements Resource {
        @Override
        public Plan plan(View view) {
            return restore.plan(view);
        }

        @Override
        public Path path() {
            return restore.path();
        }

        @Override
        public boolean managesContent() {
            return true;
        }
    }

    private final PastRun run;
    private final Restore.Terms terms;
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Step> byTitle = new HashMap<>();

    /** For each path, the index of the step that a further change there may join. */
    private final Map<Path, Integer> mergeable = new HashMap<>();

    /** For each folder, the number of the last event that changed it. */
    private final Map<Path, Integer> folderChanges = new HashMap<>();

    private final Catalog catalog;

    /** For a run that no other has followed. */
    public Undo(PastRun run, Aftercare aftercare) {
        this(run, false, Set.of(), List.of(), aftercare);
    }

    /**
     * @param finished steps that an earlier attempt completed; repeating one could remove a file that is already back
     * @param later the runs since, oldest first, whose journals may tell of a file's other hard links
     */
    public Undo(PastRun run, boolean force, Set<Integer> finished, List<PastRun> later, Aftercare aftercare) {
        this.run = run;
        List<Event> events = run.ownEvents();
        List<Event> since =
                later.stream().flatMap(other -> other.events().stream()).toList();
        this.terms =
                new Restore.Terms(run.id(), force, new OtherNames(events, since), new SharedChanges(events), aftercare);
        for (int number = 0; number < events.size(); number++) {
            add(number, events.get(number));
        }
        steps.removeIf(step -> finished.contains(step.number));
        Collections.reverse(steps);
        if (run.damaged()) {
            steps.add(new Step(-1, "run " + run.id(), this::reportDamage, false, List.of()));
        }
        this.catalog = declareSteps();
    }

    public Catalog catalog() {
        return catalog;
    }

    public static boolean isFinished(Outcome outcome) {
        return outcome.status() == Status.CHANGED || outcome.status() == Status.UNCHANGED;
    }

    /** Passes all on to a listener, and tells the journal of each step that is finished. */
    public Listener recordingIn(Journal journal, Listener listener) {
        return new Listener() {
            @Override
            public void started(Declaration declaration) {
                listener.started(declaration);
            }

            @Override
            public void finished(Outcome outcome) {
                if (isFinished(outcome)) {
                    journal.putBack(stepOf(outcome).number);
                }
                listener.finished(outcome);
            }

            @Override
            public void remark(String message) {
                listener.remark(message);
            }

            @Override
            public void warn(Warning warning) {
                listener.warn(warning);
            }

            @Override
            public @Nullable OutputStream watcher() {
                return listener.watcher();
            }
        };
    }

    /** How many files these outcomes are about; one file may take several steps. */
    public int filesIn(Stream<Outcome> outcomes) {
        return (int) outcomes.map(outcome -> stepOf(outcome).title).distinct().count();
    }

    private Step stepOf(Outcome outcome) {
        return requireNonNull(byTitle.get(outcome.declaration().title()));
    }

    private Catalog declareSteps() {
        Source source = new Manifest("run " + run.id(), "", Path.of("/"), Path.of("/")).at(0);
        CatalogBuilder builder = new CatalogBuilder();
        Map<Path, Reference> latest = new HashMap<>();
        Map<Path, Reference> renames = new HashMap<>();
        Map<Path, List<Reference>> renamesBelow = new HashMap<>();
        Map<Path, Integer> stepsAt = new HashMap<>();
        steps.forEach(step -> step.paths.forEach(path -> stepsAt.merge(path, 1, Integer::sum)));
        for (Step step : steps) {
            List<Reference> earlier = new ArrayList<>();
            for (Path path : step.paths) {
                earlier.add(latest.get(path));
                foldersAbove(path).forEach(folder -> earlier.add(renames.get(folder)));
                if (step.resource instanceof Restore restore && !restore.old().isFolder()) {
                    earlier.addAll(renamesBelow.getOrDefault(path, List.of()));
                }
            }
            earlier.removeIf(Objects::isNull);
            String title = step.title;
            for (int nth = 2; byTitle.putIfAbsent(title, step) != null; nth++) {
                title = step.title + " (" + nth + ")";
            }
            Map<String, ?> attributes = Map.of("sensitive", step.sensitive, "require", earlier);
            Reference reference = builder.declare(
                    "undo",
                    new CatalogBuilder.Written(title, attributes, source, List.of()),
                    step.resource instanceof Restore restore
                                    && restore.onlyBringsAFileBack()
                                    && stepsAt.getOrDefault(restore.path(), 0) == 1
                            ? new Gathered(restore)
                            : step.resource);
            for (Path path : step.paths) {
                latest.put(path, reference);
                if (!(step.resource instanceof Restore)) {
                    renames.put(path, reference);
                    foldersAbove(path)
                            .forEach(folder -> renamesBelow
                                    .computeIfAbsent(folder, key -> new ArrayList<>())
                                    .add(reference));
                }
            }
        }
        return builder.build();
    }

    private static Stream<Path> foldersAbove(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent);
    }

    private Plan reportDamage(View view) {
        throw new Failure("the journal of run " + run.id()
                + " is cut short or damaged, so the run may have changed more than is put back");
    }

    /** The commands of a run, which no undo can take back. */
    public static List<String> commandsOf(PastRun run) {
        return run.events().stream()
                .filter(Event.Ran.class::isInstance)
                .map(event -> ((Event.Ran) event).command())
                .toList();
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
