package japply.resources;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** Shell patterns for file names. */
public final class Glob {
    private Glob() {}

    public static boolean isPattern(String name) {
        return name.contains("*") || name.contains("?") || name.contains("[");
    }

    public static PathMatcher matcher(String glob) {
        try {
            return FileSystems.getDefault().getPathMatcher("glob:" + glob);
        } catch (PatternSyntaxException e) {
            throw new BadValue("'" + glob + "' is not a valid glob: " + e.getDescription());
        }
    }

    /** The paths that an absolute pattern stands for, sorted; as in the shell, a wildcard passes over hidden names. */
    public static List<Path> expand(Path pattern, FileView files) {
        List<Path> paths = List.of(Path.of("/"));
        for (Path name : pattern) {
            List<Path> longer = new ArrayList<>();
            for (Path folder : paths) {
                longer.addAll(
                        isPattern(name.toString())
                                ? matching(files.follow(folder), name.toString(), files)
                                : List.of(folder.resolve(name)));
            }
            paths = longer;
        }
        return paths;
    }

    /** Warns of a path that is taken literally and does not exist, while as a glob it would match something. */
    public static void warnIfMeant(String attribute, Path path, FileView files, Plan plan) {
        try {
            if (isPattern(path.toString()) && !files.entry(path).exists()) {
                expand(path, files).stream()
                        .filter(match -> files.entry(match).exists())
                        .findFirst()
                        .ifPresent(match -> plan.say(
                                Level.WARNING,
                                attribute + " takes no glob: " + path
                                        + " is read as it is written, and does not stand for " + match));
            }
        } catch (Failure unreadable) {
            // The glob is only tried for a warning, so a folder that cannot be read must not fail the resource.
        }
    }

    private static List<Path> matching(Entry folder, String glob, FileView files) {
        try {
            PathMatcher matcher = matcher(glob);
            return files.list(folder).stream()
                    .filter(entry -> glob.startsWith(".") || !entry.name().startsWith("."))
                    .map(Entry::path)
                    .filter(path -> matcher.matches(path.getFileName()))
                    .toList();
        } catch (BadValue matchesNothing) {
            return List.of();
        }
    }
}
