package japply.resources.packages;

import japply.catalog.plan.View;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A family of package tools. Each query covers all the packages that it is asked about in one command. */
interface PackageManager {
    Duration PATIENCE = Duration.ofHours(1);

    /** A package in a file. */
    record Archive(String name, String version) {}

    /** The version that would be installed, and all that can be. */
    record Offer(String latest, List<String> versions) {}

    /** What a name stands for on the machine. */
    record Inventory(Map<String, String> versions, Set<String> provided, Set<String> leftovers) {}

    record Offers(Map<String, Offer> byName) {}

    Inventory inventory(View view);

    /** Names that no repository knows are left out. */
    Offers offers(List<String> names, View view);

    Archive inspect(Path file, View view);

    /** The words before the packages. */
    List<String> installer();

    /** The words that install a file without the repositories. */
    List<String> plainInstaller();

    List<String> remover(boolean purge);

    String withVersion(String name, String version);

    boolean isVersion(String installed, String wanted);

    Context context();
}
