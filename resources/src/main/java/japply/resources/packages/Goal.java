package japply.resources.packages;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.files.Entry;
import japply.catalog.plan.View;
import japply.resources.packages.PackageManager.Inventory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The change that a package needs.
 *
 * @param target the word for the installer or the remover
 * @param readable the same, but a copy where a preview may have only staged a file
 * @param version empty for a removal, and for a name that stands for another package
 */
record Goal(String target, String readable, String version) {
    /** Nothing if the package is as declared. */
    static Optional<Goal> of(Wish wish, List<Wish> all, PackageManager manager, Forecast forecast, View view) {
        Inventory inventory = forecast.inventory(view);
        if (!wish.isLatest() && wish.isMetBy(inventory, manager)) {
            return Optional.empty();
        } else if (wish.isRemoval()) {
            return Optional.of(new Goal(wish.name(), wish.name(), ""));
        }
        List<String> installed = Forecast.versions(inventory, wish.name());
        Path source = wish.source();
        if (source != null) {
            return Optional.of(fromFile(wish, source, manager, view)).filter(goal -> !installed.contains(goal.version));
        }
        PackageManager.Offer offer = offer(wish, all, manager, view);
        if (offer == null || offer.latest().isEmpty()) {
            if (!wish.isPinned() && (!installed.isEmpty() || forecast.provides(inventory, wish.name(), view))) {
                return Optional.empty();
            }
        }
        if (offer == null) {
            throw Failure.missing("no repository has a package " + wish.name() + "; are the package lists up to date?");
        } else if (wish.isPinned()) {
            if (!offer.versions().isEmpty()
                    && offer.versions().stream().noneMatch(version -> manager.isVersion(version, wish.ensure()))) {
                throw Failure.missing("no repository has " + wish.name() + " " + wish.ensure() + ", only "
                        + Words.few(offer.versions(), 5));
            }
            String target = manager.withVersion(wish.name(), wish.ensure());
            return Optional.of(new Goal(target, target, wish.ensure()));
        }
        if (!installed.stream().allMatch(version -> manager.isNewer(offer.latest(), version, view))) {
            return Optional.empty();
        }
        Goal newest = new Goal(wish.name(), wish.name(), offer.latest());
        return manager instanceof Dnf dnf
                ? new DnfChoice(dnf, wish, forecast, view).correct(newest)
                : Optional.of(newest);
    }

    private static PackageManager.@Nullable Offer offer(Wish wish, List<Wish> all, PackageManager manager, View view) {
        return view.outside()
                .once(
                        "offers " + manager.getClass() + wish.options(),
                        PackageManager.Offers.class,
                        () -> manager.offers(
                                all.stream().map(Wish::name).distinct().toList(), wish.options(), view))
                .byName()
                .get(wish.name());
    }

    private static Goal fromFile(Wish wish, Path source, PackageManager manager, View view) {
        Entry file = view.files().follow(source).requireFile();
        Path copy = view.temp().tree(Path.of("/", file.name()), file.content()).resolve(file.name());
        PackageManager.Archive archive = manager.inspect(copy, view);
        if (!archive.name().equals(wish.name())
                || (wish.isPinned() && !manager.isVersion(archive.version(), wish.ensure()))) {
            throw new Failure(file.path() + " holds " + archive.name() + " " + archive.version()
                    + ", which is not what is asked for");
        }
        return new Goal(file.path().toString(), copy.toString(), archive.version());
    }
}
