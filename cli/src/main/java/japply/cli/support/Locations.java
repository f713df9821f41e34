package japply.cli.support;

import japply.catalog.BadValue;
import japply.catalog.journal.History;
import japply.catalog.posix.Self;
import japply.catalog.schema.Quantities;
import japply.catalog.state.StateFolder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where japply works and keeps its files: what was given, or else what the environment says.
 *
 * @param stateFolder null for the default
 */
public record Locations(
        Map<String, String> environment,
        Path workingFolder,
        @Nullable Path stateFolder) {
    private Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    public Path home() {
        return workingFolder.resolve(variable("HOME").orElse(System.getProperty("user.home", "/")));
    }

    /** japply's folder under an XDG base folder. */
    private Path xdg(String variable, String inHome) {
        return variable(variable)
                .filter(value -> value.startsWith("/"))
                .map(Path::of)
                .orElse(home().resolve(inHome))
                .resolve("japply");
    }

    public Path cacheFolder() {
        return variable("JAPPLY_CACHE_DIR").map(Path::of).map(this::resolve).orElse(xdg("XDG_CACHE_HOME", ".cache"));
    }

    public StateFolder state() {
        Path usual = Self.isRoot() ? Path.of("/var/lib/japply") : xdg("XDG_STATE_HOME", ".local/state");
        return new StateFolder(resolve(
                stateFolder != null
                        ? stateFolder
                        : variable("JAPPLY_STATE_DIR").map(Path::of).orElse(usual)));
    }

    /** A path with {@code ..} is not normalized, because a folder in it may be a symbolic link. */
    public Path resolve(Path path) {
        Path absolute = workingFolder.resolve(path);
        return path.toString().contains("..") ? absolute : absolute.normalize();
    }

    public History history(StateFolder state) {
        History.Bounds usual = History.Bounds.DEFAULT;
        return new History(
                state,
                new History.Bounds(
                        bound("JAPPLY_JOURNAL_RUNS", usual.runs()), bound("JAPPLY_JOURNAL_SIZE", usual.bytes())));
    }

    private long bound(String variable, long usual) {
        try {
            return variable(variable).map(Quantities::size).orElse(usual);
        } catch (BadValue e) {
            throw e.prefixed(variable + ": ");
        }
    }
}
