package japply.resources.packages;

import japply.catalog.plan.View;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A family of package tools. Each query covers all the packages that it is asked about in one command. */
interface PackageManager {
    Duration PATIENCE = Duration.ofHours(1);

    /** A package in a file. */
    record Archive(String name, String version) {}

    /** The version that would be installed, which is empty for a name that packages only provide, and all that can be. */
    record Offer(String latest, List<String> versions) {}

    record Offers(Map<String, Offer> byName) {}

    enum State {
        INSTALLED,
        /** Its installation or removal stopped halfway. */
        BROKEN,
        /** Only its configuration files are there. */
        LEFTOVER
    }

    /**
     * One version of a package, for one architecture.
     *
     * @param names all that a manifest may call it, with and without the architecture; reports show the first
     * @param provides the virtual names that it answers to
     */
    record Item(List<String> names, String version, State state, List<String> provides) {
        Item(List<String> names, String version) {
            this(names, version, State.INSTALLED, List.of());
        }

        String name() {
            return names.get(0);
        }
    }

    /** What is on the machine. Several items have one name where versions or architectures lie side by side. */
    record Inventory(List<Item> items) {
        List<Item> named(String name) {
            return items.stream().filter(item -> item.names().contains(name)).toList();
        }

        List<Item> providing(String name) {
            return items.stream()
                    .filter(item ->
                            item.state() == State.INSTALLED && item.provides().contains(name))
                    .toList();
        }
    }

    /** What to install (names, names {@link #withVersion} or files) and to remove, with the installer's options. */
    record Request(List<String> install, List<String> remove, List<String> options) {}

    /** What a request comes to. An upgrade or a downgrade is among the installs, and its old version is no removal. */
    record Transaction(List<Item> installs, List<Item> removals) {}

    Inventory inventory(View view);

    /** Names that no repository knows are left out. The options are the installer's, and may enable a repository. */
    Offers offers(List<String> names, List<String> options, View view);

    Archive inspect(Path file, View view);

    /** Asks what the request would do, and throws a failure with the manager's reason if it cannot be met. */
    Transaction simulate(Request request, View view);

    /** Whether one request may both install and remove. */
    default boolean simulatesMixedRequests() {
        return false;
    }

    /** The items with the virtual names that they provide, where {@link #simulate} leaves those out. */
    default List<Item> withProvides(List<Item> items, View view) {
        return items;
    }

    /** The word that has the installer do without a package, if there is one. */
    default Optional<String> without(String name) {
        return Optional.empty();
    }

    /** The options that let the installer and the remover change a package that is held. */
    default List<String> despiteHolds() {
        return List.of();
    }

    /** A file to touch after a refresh, if the manager keeps no record of it. */
    default Optional<Path> refreshStamp(View view) {
        return Optional.empty();
    }

    /** The words before the packages. */
    List<String> installer();

    /** The words that install a file without the repositories. */
    List<String> plainInstaller();

    List<String> remover(boolean purge);

    /** The command that refreshes the package lists. */
    List<String> refresher();

    /** When the package lists were last refreshed, if ever. */
    Optional<Instant> refreshedAt(View view);

    boolean isHeld(String name, View view);

    /** Fails if the machine lacks what it takes to hold a package. */
    default void requireHolds(View view) {}

    /** The name by which the {@link #holder} knows a package. */
    default String nameOfHold(String name) {
        return name;
    }

    /** The words before a package that is to be held, or released. */
    List<String> holder(boolean hold);

    String withVersion(String name, String version);

    boolean isVersion(String installed, String wanted);

    /** Whether the first version comes after the second. */
    boolean isNewer(String version, String other, View view);

    Context context();
}
