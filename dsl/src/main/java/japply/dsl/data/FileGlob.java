package japply.dsl.data;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.schema.Kinds;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the paths that a shell pattern stands for while manifests load. Wildcards pass over hidden names. */
public final class FileGlob {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private FileGlob() {}

    public static boolean isPattern(String text) {
        return WILDCARD.matcher(text).find();
    }

    /** The absolute paths that exist, sorted. Wildcards in the name of the manifest's own folder are plain text. */
    public static List<String> expand(String pattern, Manifest manifest) {
        Matcher wildcard = WILDCARD.matcher(pattern);
        int fixed = wildcard.find() ? pattern.lastIndexOf('/', wildcard.start()) + 1 : pattern.length();
        List<Path> paths = List.of(
                fixed == 0 && !pattern.isEmpty()
                        ? manifest.folder()
                        : Kinds.PATH.coerce(pattern.substring(0, fixed), manifest));
        String rest = pattern.substring(fixed).replaceFirst("(^|/)\\*\\*$", "$1**/*");
        for (String name : rest.split("/", -1)) {
            List<Path> longer = new ArrayList<>();
            PathMatcher matcher = isPattern(name) ? matcher(name) : null;
            for (Path folder : paths) {
                if (name.equals("**")) {
                    addFolders(folder, longer);
                } else if (matcher == null) {
                    longer.add(folder.resolve(name));
                } else {
                    list(folder, name.startsWith(".")).stream()
                            .filter(path -> matcher.matches(path.getFileName()))
                            .forEach(longer::add);
                }
            }
            paths = longer;
        }
        return paths.stream()
                .filter(path -> pattern.endsWith("/") ? Files.isDirectory(path) : exists(path))
                .map(Path::toString)
                .distinct()
                .sorted()
                .toList();
    }

    private static PathMatcher matcher(String name) {
        try {
            return FileSystems.getDefault().getPathMatcher("glob:" + name.replace("[^", "[!"));
        } catch (PatternSyntaxException e) {
            throw new BadValue("'" + name + "' is not a valid glob: " + e.getDescription());
        }
    }

    private static void addFolders(Path folder, List<Path> found) {
        found.add(folder);
        for (Path entry : list(folder, false)) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                addFolders(entry, found);
            }
        }
    }

    /** A folder that may not be read is refused, because leaving out its files would give a wrong answer. */
    private static boolean exists(Path path) {
        try {
            Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (AccessDeniedException e) {
            throw new BadValue(Failure.cannot("read", path, e).getMessage());
        } catch (IOException missing) {
            return false;
        }
    }

    private static List<Path> list(Path folder, boolean withHidden) {
        if (!exists(folder) || !Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry ->
                            withHidden || !entry.getFileName().toString().startsWith("."))
                    .toList();
        } catch (IOException e) {
            throw new BadValue(Failure.cannot("read", folder, e).getMessage());
        }
    }
}
