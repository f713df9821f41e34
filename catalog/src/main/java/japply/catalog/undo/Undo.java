package japply.catalog.undo;

import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.Source;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.CatalogBuilder;
import japply.catalog.journal.Event;
import japply.catalog.journal.PastRun;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.schema.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns a past run into a catalog that puts its files back, so that undoing is a run like any other. */
public final class Undo {
    /** @param paths a step is skipped if the one before it at any of these failed, since it may then hold the only copy */
    private record Step(String title, Resource resource, boolean sensitive, List<Path> paths) {}

    private final boolean force;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Path, Integer> mergeable = new HashMap<>();

    private Undo(boolean force) {
        this.force = force;
    }

    public static Catalog catalogFor(PastRun run, boolean force) {
        Undo undo = new Undo(force);
        run.events().forEach(undo::add);
        Collections.reverse(undo.steps);
        Source source = new Manifest("run " + run.id(), "", Path.of("/"), Path.of("/")).at(0);
        CatalogBuilder builder = new CatalogBuilder();
        Map<String, Integer> titles = new HashMap<>();
        Map<Path, Reference> latest = new HashMap<>();
        for (Step step : undo.steps) {
            int nth = titles.merge(step.title, 1, Integer::sum);
            List<Reference> earlier = step.paths.stream()
                    .map(latest::get)
                    .filter(Objects::nonNull)
                    .toList();
            Map<String, ?> attributes = Map.of("sensitive", step.sensitive, "require", earlier);
            Reference reference = builder.declare(
                    "undo",
                    new CatalogBuilder.Written(
                            nth == 1 ? step.title : step.title + " (" + nth + ")", attributes, source, List.of()),
                    step.resource);
            step.paths.forEach(path -> latest.put(path, reference));
        }
        return builder.build();
    }

    /** The commands of a run, which no undo can take back. */
    public static List<String> commandsOf(PastRun run) {
        return run.events().stream()
                .filter(Event.Ran.class::isInstance)
                .map(event -> ((Event.Ran) event).command())
                .toList();
    }

    private void add(Event event) {
        if (event instanceof Event.Altered altered) {
            addAltered(altered);
        } else if (event instanceof Event.Moved moved) {
            mergeable.keySet().removeIf(path -> path.startsWith(moved.from()) || path.startsWith(moved.to()));
            steps.add(new Step(
                    moved.from().toString(), view -> moveBack(moved, view), false, List.of(moved.from(), moved.to())));
        } else if (event instanceof Event.Stored stored) {
            steps.add(
                    new Step(stored.document().name(), view -> storeBack(stored, view), stored.sensitive(), List.of()));
        }
    }

    private void addAltered(Event.Altered altered) {
        Path path = altered.before().path();
        Restore restore = Restore.of(altered, force);
        // An emptied log stays a step of its own, so that it comes back before its copy goes.
        Integer earlier = altered.copy() == null ? mergeable.putIfAbsent(path, steps.size()) : null;
        if (earlier == null) {
            steps.add(new Step(
                    path.toString(),
                    restore,
                    altered.sensitive(),
                    Stream.of(path, altered.copy()).filter(Objects::nonNull).toList()));
        } else {
            Step first = steps.get(earlier);
            steps.set(
                    earlier,
                    new Step(
                            first.title,
                            ((Restore) first.resource).followedBy(restore),
                            first.sensitive || altered.sensitive(),
                            first.paths));
        }
        if (altered.copy() != null) {
            mergeable.remove(path);
        }
    }

    private Plan moveBack(Event.Moved moved, View view) {
        Entry now = view.files().entry(moved.to());
        boolean taken = view.files().entry(moved.from()).exists();
        if (taken && !now.exists()) {
            return new Plan();
        } else if (taken || !now.exists()) {
            throw new Failure("cannot rename " + moved.to() + " back to " + moved.from() + ": "
                    + (taken ? "that name is taken" : "it is gone"));
        } else if (!force && !Event.Moved.stateOf(now).equals(moved.state())) {
            throw Restore.changedSince(moved.to());
        }
        return new Plan().add(new Change.Move(now, moved.from()));
    }

    private Plan storeBack(Event.Stored stored, View view) {
        Content now = view.read(stored.document());
        if (!force && !now.sameAs(stored.before()) && !now.digest().equals(stored.newDigest())) {
            throw Restore.changedSince(stored.document().name());
        }
        return new Plan().store(stored.document(), now, stored.before());
    }
}
