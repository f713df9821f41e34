package japply.resources.packages;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest says about one package.
 *
 * @param hold null to leave a hold as it is
 */
record Wish(
        String name,
        String ensure,
        @Nullable Path source,
        List<String> options,
        boolean plain,
        @Nullable Boolean hold) {
    static final List<String> WORDS = List.of("installed", "present", "latest", "absent", "purged");

    boolean isRemoval() {
        return ensure.equals("absent") || isPurge();
    }

    boolean isPurge() {
        return ensure.equals("purged");
    }

    boolean isLatest() {
        return ensure.equals("latest");
    }

    boolean isPinned() {
        return !WORDS.contains(ensure);
    }

    /** Whether a package of this very name is as declared. For {@code latest}, any version counts. */
    boolean isMetBy(PackageManager.Inventory inventory, PackageManager manager) {
        if (isRemoval()) {
            return inventory.named(name).stream()
                    .allMatch(item -> item.state() == PackageManager.State.LEFTOVER && !isPurge());
        }
        return Forecast.versions(inventory, name).stream()
                .anyMatch(version -> !isPinned() || manager.isVersion(version, ensure));
    }
}
