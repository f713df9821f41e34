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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a past run into a catalog that puts its files back, so that undoing is a run like any other. */
public final class Undo {
    private Undo() {}

    public static Catalog catalogFor(PastRun run, boolean force) {
        Source source = new Manifest("run " + run.id(), "", Path.of("/"), Path.of("/")).at(0);
        CatalogBuilder builder = new CatalogBuilder();
        Map<String, Integer> titles = new HashMap<>();
        List<Step> steps = steps(run, force);
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            int nth = titles.merge(step.title, 1, Integer::sum);
            String title = nth == 1 ? step.title : step.title + " (" + nth + ")";
            builder.declare(
                    "undo",
                    new CatalogBuilder.Written(title, Map.of("sensitive", step.sensitive), source, List.of()),
                    step.resource);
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

    private record Step(String title, Resource resource, boolean sensitive) {}

    private static List<Step> steps(PastRun run, boolean force) {
        List<Step> steps = new ArrayList<>();
        Map<Path, Integer> mergeable = new HashMap<>();
        for (Event event : run.events()) {
            if (event instanceof Event.Altered altered) {
                Path path = altered.before().path();
                Integer earlier = mergeable.putIfAbsent(path, steps.size());
                Restore restore = earlier == null
                        ? new Restore(altered, altered, force)
                        : ((Restore) steps.get(earlier).resource).followedBy(altered);
                Step step = new Step(path.toString(), restore, restore.first().sensitive());
                if (earlier == null) {
                    steps.add(step);
                } else {
                    steps.set(earlier, step);
                }
            } else if (event instanceof Event.Moved moved) {
                mergeable.keySet().removeIf(path -> path.startsWith(moved.from()) || path.startsWith(moved.to()));
                steps.add(new Step(moved.from().toString(), view -> moveBack(moved, view), false));
            } else if (event instanceof Event.Stored stored) {
                steps.add(
                        new Step(stored.document().name(), view -> storeBack(stored, force, view), stored.sensitive()));
            }
        }
        return steps;
    }

    private static Plan moveBack(Event.Moved moved, View view) {
        Entry now = view.files().entry(moved.to());
        boolean taken = view.files().entry(moved.from()).exists();
        if (taken && !now.exists()) {
            return new Plan();
        } else if (taken || !now.exists()) {
            throw new Failure("cannot rename " + moved.to() + " back to " + moved.from() + ": "
                    + (taken ? "that name is taken" : "it is gone"));
        }
        return new Plan().add(new Change.Move(now, moved.from()));
    }

    private static Plan storeBack(Event.Stored stored, boolean force, View view) {
        Content now = view.read(stored.document());
        if (!force && !now.sameAs(stored.before()) && !now.digest().equals(stored.newDigest())) {
            throw new Failure(
                    stored.document().name() + " has changed since that run; --force puts it back all the same");
        }
        return new Plan().store(stored.document(), now, stored.before());
    }
}
