package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.plan.View;
import japply.resources.packages.PackageManager.Inventory;
import japply.resources.packages.PackageManager.Item;
import japply.resources.packages.PackageManager.Request;
import japply.resources.packages.PackageManager.State;
import japply.resources.packages.PackageManager.Transaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What earlier resources have planned and no command has done yet: in a real run that is the shared command that is
 * being gathered, and in a preview it is everything.
 */
final class Forecast {
    static final Request NO_REQUEST = new Request(List.of(), List.of(), List.of());

    /** @param effect null if it cannot be done without a neighbour that is yet to come */
    record Step(String name, Request request, @Nullable Transaction effect) {}

    private final PackageManager manager;
    private final List<Step> steps = new ArrayList<>();

    /** How many of the steps belong to commands before the one that is being gathered. */
    private int closed;

    private Forecast(PackageManager manager) {
        this.manager = manager;
    }

    static Forecast of(PackageManager manager, View view) {
        Forecast forecast = view.shared("forecast " + manager.getClass(), Forecast.class, () -> new Forecast(manager));
        if (!view.mayJoinCommand()) {
            forecast.steps.subList(forecast.workable(), forecast.steps.size()).clear();
            forecast.closed = forecast.steps.size();
        }
        return forecast;
    }

    void add(Step step) {
        steps.add(step);
    }

    /** The number of steps, without those at the end that still wait for a neighbour. */
    private int workable() {
        int count = steps.size();
        while (count > 0 && steps.get(count - 1).effect() == null) {
            count--;
        }
        return count;
    }

    Inventory machine(View view) {
        return view.outside().once("packages " + manager.getClass(), Inventory.class, () -> manager.inventory(view));
    }

    /** The packages as the next command will find them. */
    Inventory inventory(View view) {
        Inventory inventory = machine(view);
        for (Step step : steps.subList(0, closed)) {
            Transaction effect = step.effect();
            inventory = effect == null ? inventory : after(inventory, effect);
        }
        return inventory;
    }

    /** Whether something in the inventory provides the name, be it a package that is only planned. */
    boolean provides(Inventory inventory, String name, View view) {
        if (!inventory.providing(name).isEmpty()) {
            return true;
        }
        Set<Item> real = new HashSet<>(machine(view).items());
        List<Item> planned =
                inventory.items().stream().filter(item -> !real.contains(item)).toList();
        return !planned.isEmpty()
                && !new Inventory(manager.withProvides(planned, view))
                        .providing(name)
                        .isEmpty();
    }

    static Inventory after(Inventory before, Transaction effect) {
        List<Item> items = new ArrayList<>(before.items());
        effect.removals().forEach(gone -> items.removeIf(item -> item.name().equals(gone.name())));
        effect.installs().forEach(fresh -> items.removeIf(item -> item.names().equals(fresh.names())));
        items.addAll(effect.installs());
        return new Inventory(items);
    }

    /** What the request does beyond the earlier steps. The manager is asked about all of them together. */
    Transaction effectOf(String name, Request own, View view) {
        List<Step> known = steps.stream()
                .filter(step -> !step.name().equals(name) && mixes(step.request(), own))
                .toList();
        List<Step> waiting = steps.subList(workable(), steps.size());
        if (known.size() < steps.size()) {
            view.restsOnCommands();
        }
        List<String> options = new ArrayList<>(own.options());
        if (known.stream().anyMatch(step -> step.request().options().containsAll(manager.despiteHolds()))) {
            options.addAll(manager.despiteHolds());
        }
        Transaction before;
        try {
            before = simulate(
                    joined(
                            known.stream()
                                    .filter(step -> !waiting.contains(step))
                                    .toList(),
                            NO_REQUEST,
                            options),
                    view);
        } catch (Failure needsTheirOwnOptions) {
            view.restsOnCommands();
            return alone(own, view);
        }
        Request all = joined(known, own, options);
        Transaction after;
        try {
            after = simulate(all, view);
        } catch (Failure failure) {
            alone(own, view);
            throw new Failure(name + " does not go together with what the manifest wants of "
                            + Words.few(known.stream().map(Step::name).toList(), 5))
                    .withOutput(failure.output());
        }
        // A package that only an earlier step would have installed is missing from the answer, not among its removals.
        List<Item> removals = new ArrayList<>(beyond(after.removals(), before.removals()));
        before.installs().stream()
                .filter(item -> own.remove().stream().anyMatch(item.names()::contains))
                .forEach(removals::add);
        return new Transaction(beyond(after.installs(), before.installs()), removals);
    }

    private Transaction alone(Request request, View view) {
        try {
            return simulate(request, view);
        } catch (Failure failure) {
            // A command that a preview left out may bring what it lacks.
            throw Failure.missing(failure.getMessage()).withOutput(failure.output());
        }
    }

    private boolean mixes(Request one, Request other) {
        return manager.simulatesMixedRequests()
                || one.install().isEmpty() == other.install().isEmpty();
    }

    private static Request joined(List<Step> earlier, Request last, List<String> options) {
        List<Request> all = Stream.concat(earlier.stream().map(Step::request), Stream.of(last))
                .toList();
        return new Request(
                all.stream().flatMap(request -> request.install().stream()).toList(),
                all.stream().flatMap(request -> request.remove().stream()).toList(),
                options);
    }

    Transaction simulate(Request request, View view) {
        return request.install().isEmpty() && request.remove().isEmpty()
                ? new Transaction(List.of(), List.of())
                : view.outside()
                        .once(
                                manager.getClass() + " " + request,
                                Transaction.class,
                                () -> manager.simulate(request, view));
    }

    private static List<Item> beyond(List<Item> items, List<Item> earlier) {
        return items.stream().filter(item -> !earlier.contains(item)).toList();
    }

    /** The versions of a package that are fully installed. */
    static List<String> versions(Inventory inventory, String name) {
        return inventory.named(name).stream()
                .filter(item -> item.state() == State.INSTALLED)
                .map(Item::version)
                .toList();
    }
}
