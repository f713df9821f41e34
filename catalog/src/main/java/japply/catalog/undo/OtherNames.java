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
import java.nio.file.attribute.FileTime;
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
    private final Set<Long> replacedLater = new HashSet<>();
    private final Map<Long, Set<FileTime>> modifiedTimes = new HashMap<>();
    private final Deque<Event.Moved> moves = new ArrayDeque<>();
    private final Set<Path> searched = new HashSet<>();
    private int entriesSeen;

    /** @param later what later runs did; their undo may have made a file again, under another inode number */
    OtherNames(List<Event> events, List<Event> later) {
        for (Event event : events) {
            if (event instanceof Event.Moved moved) {
                moves.add(moved);
            } else if (event instanceof Event.Altered altered && altered.inode() != 0) {
                inJournal
                        .computeIfAbsent(altered.inode(), inode -> new LinkedHashSet<>())
                        .add(altered.before().path());
                noteTime(altered);
                if (altered.tookLastName()) {
                    replaced.add(altered.inode());
                }
            }
        }
        addNamesFrom(later);
    }

    private void addNamesFrom(List<Event> later) {
        for (Event event : later) {
            if (event instanceof Event.Moved moved) {
                moves.add(moved);
            } else if (event instanceof Event.Altered altered && isStillInUse(altered.inode())) {
                Objects.requireNonNull(inJournal.get(altered.inode()))
                        .add(altered.before().path());
                noteTime(altered);
                if (altered.tookLastName()) {
                    replacedLater.add(altered.inode());
                }
            }
        }
    }

    /** Once a file has lost its last name, its inode number may be given to an unrelated one. */
    private boolean isStillInUse(long inode) {
        return inJournal.containsKey(inode) && !replaced.contains(inode) && !replacedLater.contains(inode);
    }

    private void noteTime(Event.Altered altered) {
        FileTime modified = altered.before().modified();
        if (modified != null) {
            modifiedTimes
                    .computeIfAbsent(altered.inode(), inode -> new HashSet<>())
                    .add(modified);
        }
    }

    /**
     * Whether an undo has made this file again, under another inode number. If a later run took its last name, the
     * file that is there now must also have a modification time that the journals recorded for it.
     */
    boolean isMadeAgain(long inode, Entry now) {
        FileTime modified = now.modified();
        return replaced.contains(inode)
                || (replacedLater.contains(inode)
                        && modified != null
                        && modifiedTimes.getOrDefault(inode, Set.of()).contains(modified));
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

    /** Tries each path, and each name that it had before or after a rename. */
    private Optional<Entry> among(Set<Path> paths, Predicate<Entry> fits, FileView files) {
        Set<Path> names = new LinkedHashSet<>(paths);
        moves.descendingIterator().forEachRemaining(moved -> addRenamed(names, moved.to(), moved.from()));
        moves.forEach(moved -> addRenamed(names, moved.from(), moved.to()));
        return names.stream().map(files::entry).filter(fits).findFirst();
    }

    private static void addRenamed(Set<Path> names, Path from, Path to) {
        names.addAll(names.stream()
                .filter(name -> name.startsWith(from))
                .map(name -> to.resolve(from.relativize(name)))
                .toList());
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
