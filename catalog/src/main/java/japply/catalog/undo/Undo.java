package japply.catalog.undo;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.Source;
import japply.catalog.Warning;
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
import japply.catalog.undo.Steps.Step;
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
    private final List<Step> steps;
    private final Map<String, Step> byTitle = new HashMap<>();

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
        Restore.Terms terms =
                new Restore.Terms(run.id(), force, new OtherNames(events, since), new SharedChanges(events), aftercare);
        this.steps = Steps.of(events, terms);
        steps.removeIf(step -> finished.contains(step.number()));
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
                    journal.putBack(stepOf(outcome).number());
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
        return (int) outcomes.map(outcome -> stepOf(outcome).title()).distinct().count();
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
        steps.forEach(step -> step.paths().forEach(path -> stepsAt.merge(path, 1, Integer::sum)));
        for (Step step : steps) {
            List<Reference> earlier = new ArrayList<>();
            for (Path path : step.paths()) {
                earlier.add(latest.get(path));
                Steps.foldersAbove(path).forEach(folder -> earlier.add(renames.get(folder)));
                if (step.resource() instanceof Restore restore && !restore.old().isFolder()) {
                    earlier.addAll(renamesBelow.getOrDefault(path, List.of()));
                }
            }
            earlier.removeIf(Objects::isNull);
            String title = step.title();
            for (int nth = 2; byTitle.putIfAbsent(title, step) != null; nth++) {
                title = step.title() + " (" + nth + ")";
            }
            Map<String, ?> attributes = Map.of("sensitive", step.sensitive(), "require", earlier);
            Reference reference = builder.declare(
                    "undo",
                    new CatalogBuilder.Written(title, attributes, source, List.of()),
                    step.resource() instanceof Restore restore
                                    && restore.onlyBringsAFileBack()
                                    && stepsAt.getOrDefault(restore.path(), 0) == 1
                            ? new Gathered(restore)
                            : step.resource());
            for (Path path : step.paths()) {
                latest.put(path, reference);
                if (!(step.resource() instanceof Restore)) {
                    renames.put(path, reference);
                    Steps.foldersAbove(path)
                            .forEach(folder -> renamesBelow
                                    .computeIfAbsent(folder, key -> new ArrayList<>())
                                    .add(reference));
                }
            }
        }
        return builder.build();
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
}
