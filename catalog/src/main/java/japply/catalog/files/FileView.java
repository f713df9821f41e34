package japply.catalog.files;

import java.nio.file.Path;
import java.util.List;

/** The files as the resources so far leave them, whether or not their changes are on disk. */
public interface FileView {
    /** What stands at the path; a link at its end is not followed. */
    Entry entry(Path path);

    /** What the path leads to, through any links. */
    Entry follow(Path path);

    /** A folder's entries, by name. */
    List<Entry> list(Entry folder);

    /** A new entry with the owner and mode that the system would give it there. */
    Entry create(Path path, Entry.Type type);

    /** Whether two paths lead to one file. */
    boolean isSameFile(Path one, Path other);

    /** A key that is the same for all names of one file, for as long as a plan is being made. */
    Object identity(Path path);

    /** Takes missing folders to be there, if a command that a preview left out may make them. Returns whether it did. */
    default boolean assume(List<Path> folders) {
        return false;
    }
}
