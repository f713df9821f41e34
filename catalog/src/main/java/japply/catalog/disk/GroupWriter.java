package japply.catalog.disk;

import japply.catalog.Failure;
import japply.catalog.TwoThreads;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.Stamp;
import japply.catalog.journal.Journal;
import japply.catalog.posix.Handle;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes many plain changes for the price of a few syncs, with the guarantees of a single one.
 *
 * <p>The whole group is journalled and the journal is synced. Then the new files are built under temporary names and
 * synced, then all are renamed or removed in order, and last each folder is synced once.
 */
final class GroupWriter implements AutoCloseable {
    /** Each member holds a descriptor, and a run must still react to Ctrl-C between two groups. */
    private static final int MOST_MEMBERS = 1500;

    /** From this many new files on, one sync of their file system is much quicker than one of each. */
    private static final int MANY_FILES = 200;

    private static final int MOST_FOLDERS = 100;
    private static final long MOST_BYTES = 32L << 20;

    private static final class Member {
        final Change.Become change;
        final LockedFolder folder;
        final @Nullable Path temporary;
        boolean kept;

        @Nullable
        Handle built;

        Member(Change.Become change, LockedFolder folder) {
            this.change = change;
            this.folder = folder;
            this.temporary = change.onlyMetadata() || !change.after().exists()
                    ? null
                    : DiskSteps.temporaryBeside(change.before().path());
        }

        Path place() {
            return folder.reach(change.before().path());
        }
    }

    private interface Step {
        void take(Member member) throws IOException, Stale;
    }

    private final Journal journal;
    private final Access access;
    private final Map<Path, LockedFolder> folders = new LinkedHashMap<>();
    private final Set<Path> paths = new HashSet<>();
    private final Set<Path> withNewEntries = new HashSet<>();
    private final List<Member> members = new ArrayList<>();
    private long bytes;

    GroupWriter(Journal journal, Access access) {
        this.journal = journal;
        this.access = access;
    }

    /**
     * Makes as many of the first changes as fit one group. It stops before any change that meets an obstacle, and leaves
     * it to the caller to try that one alone and report the cause.
     *
     * @return for each change that was made, whether the journal kept all that it replaced
     */
    List<Boolean> make(List<Change> changes, Predicate<Path> isSensitive) {
        for (Change change : changes) {
            if (!admit(change)) {
                break;
            }
        }
        if (members.size() < 2) {
            return List.of();
        }
        journal.beginGroup();
        int journalled = each(
                members.size(),
                member -> member.kept = journal.willAlter(
                        member.change,
                        new Journal.Means(member.temporary, false, null),
                        isSensitive.test(member.change.before().path())));
        if (!journal.syncGroup() || journalled == 0) {
            return List.of();
        }
        int built = TwoThreads.whileTrue(journalled, i -> goesWell(GroupWriter::build, members.get(i)));
        int made = each(sync(built), GroupWriter::commit);
        members.subList(made, members.size()).forEach(GroupWriter::discard);
        journal.endGroup(journalled - made);
        folders.values().forEach(LockedFolder::sync);
        return members.subList(0, made).stream().map(member -> member.kept).toList();
    }

    private boolean admit(Change any) {
        if (!(any instanceof Change.Become change)
                || !isPlain(change)
                || members.size() >= MOST_MEMBERS
                || bytes > MOST_BYTES) {
            return false;
        }
        Entry before = change.before();
        // A folder that this group makes or alters must be ready before anything in it changes.
        if (paths.contains(before.folder()) || !paths.add(before.path())) {
            return false;
        }
        try {
            LockedFolder folder = folders.get(before.folder());
            if (folder == null) {
                // Waiting for one lock while holding others could deadlock with another run.
                folder = folders.size() < MOST_FOLDERS ? LockedFolder.ifFree(before.folder()) : null;
                if (folder == null) {
                    return false;
                }
                folders.put(before.folder(), folder);
            }
            // For root, one new entry of a folder is as possible as the next.
            if (before.exists() || !Self.isRoot() || withNewEntries.add(before.folder())) {
                access.check(change);
            }
            members.add(new Member(change, folder));
            bytes += before.content().size() + change.after().content().size();
            return true;
        } catch (IOException | Failure reportedWhenTriedAlone) {
            return false;
        }
    }

    /** Hard links, backups, chattr flags and writes in place each need steps of their own between those of a group. */
    private boolean isPlain(Change.Become change) {
        Entry before = change.before();
        Entry after = change.after();
        Stamp stamp = before.stamp();
        boolean folderIsReplaced = before.exists() && after.exists() && before.isFolder() != after.isFolder();
        boolean locks = after.wantedExtras() != null
                && (after.extras().isLocked() || before.extras().isLocked());
        return !(before.isFile()
                        && (stamp == null || stamp.links() > 1 || change.rules().backup()))
                && !folderIsReplaced
                && !locks
                && !access.isWrittenInPlace(change);
    }

    /** Takes a step for the first so many members, and returns for how many it went well. */
    private int each(int count, Step step) {
        for (int i = 0; i < count; i++) {
            if (!goesWell(step, members.get(i))) {
                return i;
            }
        }
        return count;
    }

    private static boolean goesWell(Step step, Member member) {
        try {
            step.take(member);
            return true;
        } catch (IOException | Stale | Failure reportedWhenTriedAlone) {
            return false;
        }
    }

    private static void build(Member member) throws IOException {
        if (member.temporary != null) {
            member.built = DiskSteps.buildUnsynced(member.change.after(), member.folder.reach(member.temporary));
        }
    }

    /** Puts the first so many members' new files on disk, and returns for how many that went well. */
    private int sync(int count) {
        List<Handle> built = members.subList(0, count).stream()
                .map(member -> member.built)
                .filter(Objects::nonNull)
                .toList();
        if (built.size() >= MANY_FILES
                && access.shareOneDisk(folders.keySet())
                && built.get(0).syncFileSystem()) {
            // Before Linux 5.8, only a file itself tells that it could not be written.
            return each(count, member -> {
                if (member.built != null) {
                    member.built.checkWritten();
                }
            });
        }
        built.forEach(Handle::startSync);
        return each(count, member -> {
            if (member.built != null) {
                member.built.sync();
            }
        });
    }

    private static void commit(Member member) throws IOException, Stale {
        if (member.temporary != null
                && !member.change.before().exists()
                && member.folder.renameToFreeName(
                        member.temporary, member.change.before().path())) {
            return;
        }
        Stale.check(member.change.before(), member.place());
        if (member.temporary == null) {
            DiskSteps.alterOrRemove(member.change, member.place());
        } else {
            Files.move(member.folder.reach(member.temporary), member.place(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static void discard(Member member) {
        if (member.temporary != null) {
            member.folder.reach(member.temporary).toFile().delete();
        }
    }

    @Override
    public void close() {
        for (Member member : members) {
            if (member.built != null) {
                member.built.close();
            }
        }
        folders.values().forEach(LockedFolder::close);
    }
}
