package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.plan.View;
import japply.resources.packages.PackageManager.Inventory;
import japply.resources.packages.PackageManager.Item;
import japply.resources.packages.PackageManager.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What dnf makes of a bare name. That need not be the newest version on offer: a repository may have priority, and
 * another package may have made this one obsolete.
 */
record DnfChoice(Dnf dnf, Wish wish, Forecast forecast, View view) {
    /** Nothing if dnf is content with what is installed. */
    Optional<Goal> correct(Goal newest) {
        String name = wish.name();
        Inventory inventory = forecast.inventory(view);
        boolean installed = !inventory.named(name).isEmpty();
        if (newest.version().isEmpty() || (!wish.isLatest() && !dnf.mayBeObsolete(name, wish.options(), view))) {
            return Optional.of(newest);
        } else if (installed && Dnf.isVersion5(view)) {
            // dnf 5 leaves an installed package alone unless it is given a version.
            String target = dnf.withVersion(name, newest.version());
            return Optional.of(new Goal(target, target, newest.version()));
        }
        List<String> options = new ArrayList<>(wish.options());
        if (installed && dnf.isHeld(name, view)) {
            options.addAll(dnf.despiteHolds());
        }
        List<Item> chosen;
        try {
            chosen = forecast.simulate(new Request(List.of(name), List.of(), options), view)
                    .installs();
        } catch (Failure alone) {
            // It may work together with its neighbours, which the planner asks next.
            return Optional.of(newest);
        }
        List<Item> own = new Inventory(chosen).named(name);
        if (!own.isEmpty()) {
            return Optional.of(new Goal(name, name, own.get(0).version()));
        } else if (installed ? chosen.isEmpty() : forecast.provides(inventory, name, view)) {
            return Optional.empty();
        } else if (!new Inventory(dnf.withProvides(chosen, view))
                .providing(name)
                .isEmpty()) {
            return Optional.of(new Goal(name, name, ""));
        }
        throw new Failure(name + " is obsolete: dnf would install "
                + (chosen.isEmpty()
                        ? "nothing"
                        : Words.few(chosen.stream().map(Item::name).toList(), 5))
                + " in its place; name the package that replaces it, or give a version");
    }
}
