package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.plan.View;
import japply.resources.packages.PackageManager.Inventory;
import japply.resources.packages.PackageManager.Item;
import japply.resources.packages.PackageManager.Transaction;
import java.util.List;
import java.util.stream.Stream;

/** What the transaction for one package does to the others. */
record SideEffects(String name, Transaction effect, Inventory before) {
    /** Fails if it would undo what the manifest wants of another package. */
    void refuseHarm(List<Wish> wishes, PackageManager manager, Forecast forecast, View view) {
        Inventory after = Forecast.after(before, effect);
        for (Wish wish : wishes) {
            String other = wish.name();
            if (wish.isRemoval() || other.equals(name)) {
                continue;
            }
            boolean lost =
                    effect.removals().stream().anyMatch(item -> item.names().contains(other))
                            || (before.named(other).isEmpty()
                                    && !before.providing(other).isEmpty());
            if (lost && after.named(other).isEmpty() && !isStillProvided(other, after, forecast, view)) {
                throw new Failure("it would remove " + other + ", which the manifest wants installed");
            } else if (wish.isPinned()
                    && wish.isMetBy(before, manager)
                    && !wish.isMetBy(after, manager)
                    && !isOwn(other)) {
                throw new Failure("it would change " + other + ", which the manifest wants at " + wish.ensure());
            }
        }
    }

    private boolean isOwn(String other) {
        return before.named(other).stream().anyMatch(item -> item.names().contains(name));
    }

    /** A provider stands in only for a virtual name, not for a package that is there under its own. */
    private boolean isStillProvided(String other, Inventory after, Forecast forecast, View view) {
        return before.named(other).isEmpty() && forecast.provides(after, other, view);
    }

    /** The other packages that it installs, changes or removes. */
    List<Item> others() {
        return Stream.concat(others(effect.installs()), others(effect.removals()))
                .toList();
    }

    private Stream<Item> others(List<Item> items) {
        return items.stream().filter(item -> !item.names().contains(name));
    }

    /** The end of a summary. Every package that goes is named. */
    String words() {
        long fresh = others(effect.installs())
                .filter(item -> Forecast.versions(before, item.name()).isEmpty())
                .count();
        long changed = others(effect.installs()).count() - fresh;
        // Where versions lie side by side, a new one may push out the oldest.
        Stream<String> pushedOut = new Inventory(effect.installs()).named(name).isEmpty()
                ? Stream.empty()
                : new Inventory(effect.removals()).named(name).stream().map(item -> item.name() + " " + item.version());
        List<String> gone = Stream.concat(others(effect.removals()).map(Item::name), pushedOut)
                .distinct()
                .sorted()
                .toList();
        return (fresh == 0 ? "" : ", pulling in " + Words.count(fresh, "other package"))
                + (changed == 0 ? "" : ", changing the version of " + Words.count(changed, "other package"))
                + (gone.isEmpty() ? "" : ", also removing " + String.join(", ", gone));
    }
}
