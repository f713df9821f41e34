package japply.catalog.plan;

import japply.catalog.files.FileView;
import japply.catalog.process.Context;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that a manifest wants. It describes the changes that are due, and the applier alone makes them. */
public interface Resource {
    /** What has to change, given how things stand. Throws {@link Failure} when it cannot be brought about. */
    Plan plan(View view);

    /** The path that it manages, which is part of its identity. */
    default @Nullable Path path() {
        return null;
    }

    /** Whether it has a say in the content of the file at its path, and so shares that file's write. */
    default boolean managesContent() {
        return false;
    }

    /** What it comes after, if the catalog manages that. */
    default List<Need> needs() {
        return List.of();
    }

    default List<Need> provides() {
        return List.of();
    }

    /** Whether it brings files that no manifest names, as a package does. */
    default boolean bringsFiles() {
        return false;
    }

    /** A name under which every manifest finds what it {@link Plan#remember remembers}; null if only its own does. */
    default @Nullable String sharedMemory() {
        return null;
    }

    /** Whether {@code notify} and {@code subscribe} can make it act. */
    default boolean isRefreshable() {
        return false;
    }

    /** Why it has nothing to do, when that is known before its guards are asked. */
    default Optional<String> reasonToRest(View view) {
        return Optional.empty();
    }

    /** A plan with only the warnings that are due even though the resource is held back. */
    default Plan warnings(View view) {
        return new Plan();
    }

    /** Tries its templates without a run. It throws a {@link Failure}, or returns a plan that has only warnings. */
    default Plan checkTemplates(FileView files) {
        return new Plan();
    }

    /** Where its guards run; null for the manifest's folder. */
    default @Nullable Context guardContext() {
        return null;
    }

    /** Whether it answers this guard itself, in its plan. */
    default boolean answers(Guard guard) {
        return false;
    }
}
