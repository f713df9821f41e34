package japply.resources;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.text.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Folders such as sysctl.d, which exist under /etc, /run and /usr/lib and are read as one. */
public final class DropIns {
    /** A file hides those of the same name in the folders after its own. */
    private static final List<String> ROOTS = List.of("/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib");

    private DropIns() {}

    /** The files that are read, in their order. {@code coming} counts even if it has yet to be made. */
    public static SortedMap<String, Path> byName(String folderName, FileView files, @Nullable Path coming) {
        SortedMap<String, Path> found = new TreeMap<>();
        for (String root : ROOTS) {
            Entry folder = files.follow(Path.of(root, folderName));
            if (coming != null && folder.path().equals(folderOf(coming, files))) {
                found.putIfAbsent(String.valueOf(coming.getFileName()), coming);
            }
            for (Entry file : folder.isFolder() ? files.list(folder) : List.<Entry>of()) {
                found.putIfAbsent(file.name(), file.path());
            }
        }
        found.keySet().removeIf(name -> name.startsWith(".") || !name.endsWith(".conf"));
        return found;
    }

    public static boolean isAmong(String folderName, Path file, FileView files) {
        return ROOTS.stream()
                .anyMatch(root -> files.follow(Path.of(root, folderName)).path().equals(folderOf(file, files)));
    }

    private static Path folderOf(Path file, FileView files) {
        return files.follow(files.entry(file).folder()).path();
    }

    /** Empty for what is no file, such as a link to /dev/null that hides another. */
    public static Text read(Path file, FileView files) {
        Entry entry = files.follow(file);
        return entry.isFile() ? entry.content().text(null) : Text.of("");
    }
}
