package japply.catalog.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.journal.Journal;
import japply.catalog.posix.Handle;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The one place that changes managed files. Each change is made under its folder's lock, only if the entry is still
 * as it was read, and only after the journal has its old state.
 */
public final class FileWriter {
    private final Journal journal;
    private final Access access;
    private final Consumer<String> onWait;

    private interface Action {
        void run() throws IOException, Stale;
    }

    public FileWriter(Journal journal, Access access, Consumer<String> onWait) {
        this.journal = journal;
        this.access = access;
        this.onWait = onWait;
    }

    /** Returns whether the journal kept all that the change replaced. */
    public boolean make(Change change, boolean sensitive) throws Stale {
        Entry before = change.before();
        try (LockedFolder folder = new LockedFolder(before.folder(), onWait)) {
            boolean kept = true;
            if (change instanceof Change.Become become) {
                kept = become(become, folder, sensitive);
            } else if (change instanceof Change.HardLink link) {
                kept = link(link, folder, sensitive);
            } else if (change instanceof Change.Move move) {
                move(move, folder);
            } else if (change instanceof Change.Drain drain) {
                kept = drain(drain, folder, sensitive);
            }
            folder.sync();
            return kept;
        } catch (IOException e) {
            throw Failure.cannot("change", before.path(), e);
        }
    }

    /** Makes some of the first changes together, or none; see {@link GroupWriter#make}. */
    public List<Boolean> makeGroup(List<Change> changes, Predicate<Path> isSensitive) {
        try (GroupWriter group = new GroupWriter(journal, access)) {
            return group.make(changes, isSensitive);
        }
    }

    private boolean become(Change.Become change, LockedFolder folder, boolean sensitive) throws IOException, Stale {
        Entry before = change.before();
        Entry after = change.after();
        Path place = folder.reach(before.path());
        if (after.isFolder() && !before.exists() && Files.isDirectory(place, NOFOLLOW_LINKS)) {
            // Another run made the same folder a moment ago.
            return become(new Change.Become(Entry.read(place).at(before.path()), after), folder, sensitive);
        } else if (change.onlyMetadata() || !after.exists()) {
            Stale.check(before, place);
            boolean kept = journal.willAlter(change, Journal.Means.DIRECT, sensitive);
            underJournal(() -> DiskSteps.alterOrRemove(change, place));
            return kept;
        } else if (access.isWrittenInPlace(change)) {
            return overwrite(change, place, sensitive);
        }
        Stale.check(before, place);
        Path temporary = DiskSteps.temporaryBeside(before.path());
        boolean kept = journal.willAlter(change, new Journal.Means(temporary, false, null), sensitive);
        replace(before, after, folder, temporary, () -> DiskSteps.build(after, folder.reach(temporary)));
        return kept;
    }

    private boolean overwrite(Change.Become change, Path place, boolean sensitive) throws IOException, Stale {
        Entry after = change.after().withExtras(change.after().extras());
        try (Handle file = Handle.open(place)) {
            // Its other names may be in other folders, whose locks do not cover this one.
            LockedFolder.lock(file, after.path(), onWait);
            Stale.check(change.before(), place);
            boolean kept = journal.willAlter(change, new Journal.Means(null, true, null), sensitive);
            underJournal(() -> {
                Stale.check(change.before(), place);
                Metadata.setFlags(file, DiskSteps.withoutLocks(after.extras()));
                Privileges privileges = Privileges.of(change.before());
                try {
                    InPlace.write(file, change.before().content(), after.content());
                } catch (IOException e) {
                    privileges.giveBack(file);
                    throw e;
                }
            });
            DiskSteps.finish(file, after);
            file.sync();
            return kept;
        }
    }

    /** Builds the new entry under a temporary name, then gives it the real one in a single step. */
    private void replace(Entry before, Entry after, LockedFolder folder, Path temporary, Action build)
            throws IOException, Stale {
        Path place = folder.reach(before.path());
        Extras extras = after.extras();
        underJournal(() -> {
            try {
                build.run();
                Stale.check(before, place);
                if (before.isFile()
                        && after.wantedExtras() != null
                        && before.extras().isLocked()) {
                    DiskSteps.setFlags(place, DiskSteps.withoutLocks(extras));
                }
                if (before.exists() && (before.isFolder() || after.isFolder())) {
                    Files.delete(place);
                }
                Files.move(folder.reach(temporary), place, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(folder.reach(temporary));
            }
        });
        if (extras.isLocked()) {
            DiskSteps.setFlags(place, extras.flags());
        }
    }

    private boolean link(Change.HardLink link, LockedFolder folder, boolean sensitive) throws IOException, Stale {
        Entry before = link.before();
        Entry after = link.file().at(before.path());
        Path temporary = DiskSteps.temporaryBeside(before.path());
        Stale.check(before, folder.reach(before.path()));
        boolean kept = journal.willAlter(
                new Change.Become(before, after),
                new Journal.Means(temporary, false, null, link.file().path()),
                sensitive);
        replace(
                before,
                after,
                folder,
                temporary,
                () -> Files.createLink(folder.reach(temporary), link.file().path()));
        return kept;
    }

    private void move(Change.Move move, LockedFolder folder) throws IOException, Stale {
        Path target = requireNonNull(move.to().getParent());
        try (LockedFolder other = target.equals(move.before().folder()) ? null : new LockedFolder(target, onWait)) {
            Path to = requireNonNullElse(other, folder).reach(move.to());
            Stale.check(Entry.missing(move.to()), to);
            journal.willMove(move);
            underJournal(() -> Files.move(folder.reach(move.before().path()), to, StandardCopyOption.ATOMIC_MOVE));
            requireNonNullElse(other, folder).sync();
        }
    }

    /** The log is being written to, so it is neither checked for changes nor trusted to keep its size. */
    private boolean drain(Change.Drain drain, LockedFolder folder, boolean sensitive) throws IOException, Stale {
        Path place = folder.reach(drain.before().path());
        Entry log = Entry.read(place).requireFile();
        Content copied = Content.ofPart(place, 0, log.content().size());
        Path to = drain.to();
        if (to != null) {
            Entry copy = log.copiedTo(to).withContent(copied).withModified(log.modified());
            become(
                    new Change.Become(
                            Entry.missing(to), copy.withExtras(copy.extras().withFlags(0))),
                    folder,
                    sensitive);
            folder.sync();
        }
        Entry full = log.at(drain.before().path()).withContent(copied).withModified(log.modified());
        Entry emptied = full.withContent(Content.empty());
        Privileges privileges = Privileges.of(log);
        // One handle serves both steps, so the privileges cannot go to a file that has taken the name meanwhile.
        try (Handle file = Handle.open(place)) {
            boolean kept =
                    journal.willAlter(new Change.Become(full, emptied), new Journal.Means(null, false, to), sensitive);
            underJournal(() -> empty(file, copied.size(), to == null ? null : folder.reach(to)));
            privileges.giveBack(file);
            return kept;
        }
    }

    private static void empty(Handle log, long copiedBytes, @Nullable Path copy) throws IOException {
        try (FileChannel from = FileChannel.open(log.path(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            // Lines that came meanwhile follow the rest, which leaves only an instant in which one can be lost.
            if (copy != null && from.size() > copiedBytes) {
                try (OutputStream rest = Files.newOutputStream(copy, StandardOpenOption.APPEND, NOFOLLOW_LINKS)) {
                    Channels.newInputStream(from.position(copiedBytes)).transferTo(rest);
                }
            }
            from.truncate(0);
        }
    }

    /** Tells the journal whether the change that it was just told of came about. */
    private void underJournal(Action action) throws IOException, Stale {
        try {
            action.run();
        } catch (IOException | Stale | Failure e) {
            journal.abandoned();
            throw e;
        }
        journal.done();
    }
}
