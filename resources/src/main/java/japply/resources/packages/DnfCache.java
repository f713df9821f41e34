package japply.resources.packages;

import java.io.File;
import java.time.Instant;
import java.util.Arrays;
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
    static Optional<Instant> refreshedAt(List<String> repositories) {
        return repositories.stream()
                .map(DnfCache::lastTouched)
                .min(Comparator.naturalOrder())
                .filter(millis -> millis > 0)
                .map(Instant::ofEpochMilli);
    }

    private static long lastTouched(String repository) {
        return PLACES.stream()
                .flatMap(place -> entries(new File(place)))
                .filter(folder -> folder.getName().matches(Pattern.quote(repository) + "-\\p{XDigit}{16}"))
                .flatMap(folder -> entries(new File(folder, "repodata")))
                .mapToLong(File::lastModified)
                .max()
                .orElse(0);
    }

    private static Stream<File> entries(File folder) {
        return Stream.ofNullable(folder.listFiles()).flatMap(Arrays::stream);
    }
}
