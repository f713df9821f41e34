package japply.resources.packages;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folders in which dnf 4 and dnf 5 keep each repository's lists. A refresh touches a file, even with no news. */
final class DnfCache {
    private static final List<String> PLACES = List.of("/var/cache/dnf", "/var/cache/libdnf5");

    private DnfCache() {}

    /** The time of the repository that has waited longest. Empty if one was never fetched. */
    static Optional<Instant> refreshedAt(List<String> repositories, FileView files) {
        return repositories.stream()
                .map(repository -> lastTouched(repository, files))
                .min(Comparator.naturalOrder())
                .filter(millis -> millis > 0)
                .map(Instant::ofEpochMilli);
    }

    private static long lastTouched(String repository, FileView files) {
        return PLACES.stream()
                .flatMap(place -> entries(Path.of(place), files))
                .filter(folder -> folder.name().matches(Pattern.quote(repository) + "-\\p{XDigit}{16}"))
                .flatMap(folder -> entries(folder.path().resolve("repodata"), files))
                .mapToLong(file -> file.modified() == null ? 0 : file.modified().toMillis())
                .max()
                .orElse(0);
    }

    private static Stream<Entry> entries(Path folder, FileView files) {
        return files.list(files.follow(folder)).stream();
    }
}
