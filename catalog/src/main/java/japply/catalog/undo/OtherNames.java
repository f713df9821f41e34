package japply.catalog.undo;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.journal.Event;
import japply.catalog.state.PrivateFiles;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds a remaining name of a file that lost one of its hard links in a past run. */
final class OtherNames {
    /** A file does not know its names, so they are searched for, and a large disk must not hold up an undo. */
    private static final int MOST_ENTRIES = 200_000;

    private final Map<Long, Set<Path>> inJournal = new HashMap<>();
    private final Map<Long, Set<Path>> onDisk = new HashMap<>();
    private final Set<Long> replaced = new HashSet<>();
    private final Deque<Event.Moved> latestMovesFirst = new ArrayDeque<>();
    private final Set<Path> searched = new HashSet<>();
    private int entriesSeen;

    OtherNames(List<Event> events) {
        for (Event event : events) {
            if (event instanceof Event.Moved moved) {
                latestMovesFirst.push(moved);
            } else if (event instanceof Event.Altered altered && altered.inode() != 0) {
                inJournal
                        .computeIfAbsent(altered.inode(), inode -> new LinkedHashSet<>())
                        .add(altered.before().path());
                if (!altered.keptItsFile() && altered.names() == 1) {
                    replaced.add(altered.inode());
                }
            }
        }
    }

    /** Whether the run took this file's last name, so that the undo makes it again under another inode number. */
    boolean isMadeAgain(long inode) {
        return replaced.contains(inode);
    }

    /** Another name of the file that {@code old} was, if that file is still as it was then. */
    Optional<Entry> find(Entry old, long inode, String digest, FileView files) {
        Predicate<Entry> fits = other -> other.isFile()
                && !other.path().equals(old.path())
                && Objects.equals(other.modified(), old.modified())
                && Restore.matches(other, old, digest)
                && (!digest.isEmpty() || Restore.hasInode(other, inode));
        Optional<Entry> found = among(inJournal.getOrDefault(inode, Set.of()), fits, files);
        Object device = null;
        for (Path folder = old.folder(); found.isEmpty() && folder != null; folder = folder.getParent()) {
            Object own = look(folder).get("dev");
            device = device == null ? own : device;
            if (own != null && own.equals(device)) {
                search(folder, own);
                found = among(onDisk.getOrDefault(inode, Set.of()), fits, files);
            }
        }
        return found;
    }

    /** Tries each path, and each name that it had before the run's renames. */
    private Optional<Entry> among(Set<Path> paths, Predicate<Entry> fits, FileView files) {
        Set<Path> names = new LinkedHashSet<>(paths);
        for (Path path : paths) {
            Path name = path;
            for (Event.Moved moved : latestMovesFirst) {
                if (name.startsWith(moved.to())) {
                    name = moved.from().resolve(moved.to().relativize(name));
                    names.add(name);
                }
            }
        }
        return names.stream().map(files::entry).filter(fits).findFirst();
    }

    private void search(Path top, Object device) {
        Deque<Path> folders = new ArrayDeque<>(List.of(top));
        while (!folders.isEmpty() && entriesSeen < MOST_ENTRIES) {
            Path folder = folders.remove();
            for (Path path : searched.add(folder) ? list(folder) : List.<Path>of()) {
                entriesSeen++;
                Map<String, Object> seen = look(path);
                if (!device.equals(seen.get("dev"))) {
                    continue;
                }
                if (Objects.equals(seen.get("isDirectory"), true)) {
                    folders.add(path);
                } else if (seen.get("ino") instanceof Long inode && inJournal.containsKey(inode)) {
                    onDisk.computeIfAbsent(inode, key -> new LinkedHashSet<>()).add(path);
                }
            }
        }
    }

    private static List<Path> list(Path folder) {
        try {
            return PrivateFiles.list(folder);
        } catch (IOException | DirectoryIteratorException unreadable) {
            return List.of();
        }
    }

    private static Map<String, Object> look(Path path) {
        try {
            return Files.readAttributes(path, "unix:dev,ino,isDirectory", NOFOLLOW_LINKS);
        } catch (IOException goneOrUnreadable) {
            return Map.of();
        }
    }
}
