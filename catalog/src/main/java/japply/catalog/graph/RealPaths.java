package japply.catalog.graph;

import japply.catalog.Failure;
import japply.catalog.files.StagedFiles;
import java.nio.file.Path;

/** Gives each file one path for the checks of a catalog, as far as the disk shows its links before the run. */
final class RealPaths {
    private final StagedFiles files = new StagedFiles();

    /** With the links in its folders resolved and, if asked, one at its end. */
    Path of(Path path, boolean followLast) {
        try {
            return (followLast ? files.follow(path) : files.entry(path)).path();
        } catch (Failure reportedAtItsTurn) {
            return path;
        }
    }

    /** A key that is equal for all paths to one file, hard links included. */
    Object identity(Path path) {
        try {
            return files.identity(path);
        } catch (Failure reportedAtItsTurn) {
            return path;
        }
    }
}
