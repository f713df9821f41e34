package japply.catalog.undo;

import japply.catalog.Failure;
import japply.catalog.disk.Mounts;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.Stamp;
import japply.catalog.journal.Event;
import japply.catalog.plan.Aftercare;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Puts one entry back as it was before a past run, unless it has changed since.
 *
 * @param first the first of the changes that it takes back
 * @param old as it was, with its content if {@code oldDigest} is not empty
 * @param left as the run left it; {@code leftDigest} is empty if its content is not known
 */
record Restore(
        Event.Altered first, Entry old, String oldDigest, boolean tooLarge, Entry left, String leftDigest, Terms terms)
        implements Resource {
    /** What all the steps of one undo share. */
    record Terms(String run, boolean force, OtherNames otherNames, SharedChanges sharedChanges, Aftercare aftercare) {
        String forced() {
            return "`japply undo " + run + " --force`";
        }

        Failure changedSince(Object what) {
            return new Failure(what + " has changed since that run; " + forced() + " puts it back all the same");
        }
    }

    static Restore of(Event.Altered change, Terms terms) {
        return new Restore(
                change,
                change.before(),
                change.oldDigest(),
                change.tooLarge(),
                change.after(),
                change.newDigest(),
                terms);
    }

    /** Two changes of one path as one. A change of mode alone keeps no content, so each part comes from the first that has it. */
    Restore followedBy(Restore next) {
        Restore content = old.isFile() && oldDigest.isEmpty() && !tooLarge ? next : this;
        Entry merged = old.withContent(content.old.content())
                .withModified(old.modified() != null ? old.modified() : next.old.modified());
        if (old.exists() && old.wantedExtras() == null && next.old.wantedExtras() != null) {
            merged = merged.withExtras(next.old.extras());
        }
        String digest = next.left.isFile() && next.leftDigest.isEmpty() ? leftDigest : next.leftDigest;
        return new Restore(first, merged, content.oldDigest, content.tooLarge, next.left, digest, terms);
    }

    @Override
    public Path path() {
        return old.path();
    }

    @Override
    public Plan plan(View view) {
        Plan plan = putBack(view);
        terms.aftercare.addTo(plan, view);
        return plan;
    }

    private Plan putBack(View view) {
        Entry now = view.files().entry(path());
        if (!now.path().equals(path())) {
            throw new Failure("a folder above " + path() + " has become a symbolic link since");
        }
        boolean lostAName = first.names() > 1 && !first.keptItsFile();
        Optional<Entry> otherName =
                lostAName ? terms.otherNames.find(old, first.inode(), oldDigest, view.files()) : Optional.empty();
        boolean asBefore = matches(now, old, oldDigest);
        if (tooLarge && otherName.isEmpty()) {
            throw new Failure(path() + " was too large to keep, so it cannot be put back");
        } else if (!terms.force && !(asBefore && !tooLarge) && !matches(now, left, leftDigest)) {
            refuseMountPoint(now);
            throw terms.changedSince(path());
        }
        Plan plan = new Plan();
        if (now.isFolder() && !old.isFolder()) {
            emptyFolder(now, view, plan);
        }
        if (old.exists()) {
            Folders.addMissing(now.folder(), terms.force, view.files(), plan);
        }
        if (otherName.isPresent()) {
            boolean linked = now.isFile()
                    && view.files().isSameFile(path(), otherName.get().path());
            return linked ? plan : plan.add(new Change.HardLink(now, otherName.get()));
        } else if (lostAName) {
            plan.say(
                    Level.WARNING,
                    path()
                            + " was a hard link, but no other name of it was found unchanged, so it comes back as a file of its own");
            return plan.add(withoutSharedChanges().change(now));
        }
        return plan.add(change(now));
    }

    /** Whether the run removed a file that had no other name. */
    boolean onlyBringsAFileBack() {
        return old.isFile() && !left.exists() && first.names() == 1;
    }

    /** This step, going back to the file as it was before the run changed it under its other names. */
    private Restore withoutSharedChanges() {
        List<Event.Altered> changes = terms.sharedChanges.before(first);
        if (changes.isEmpty()) {
            return this;
        }
        Restore all = changes.stream()
                .map(change -> of(change, terms))
                .reduce(Restore::followedBy)
                .orElseThrow()
                .followedBy(this);
        if (all.tooLarge) {
            throw new Failure(path() + " was changed under another name when it was too large to keep");
        }
        return new Restore(first, all.old.at(path()), all.oldDigest, false, left, leftDigest, terms);
    }

    /** The other names of the file that is there now change with it only if they changed with it in the run. */
    private Change change(Entry now) {
        Change.Become plain = new Change.Become(now, restored(now));
        Stamp stamp = now.stamp();
        if (!now.isFile() || !old.isFile() || stamp == null || stamp.links() == 1 || isChangedUnderAllNames(now)) {
            return plain;
        } else if (!oldDigest.isEmpty()) {
            Entry own = plain.after().withContent(old.content()).withModified(old.modified());
            return new Change.Become(now, own, Change.Rules.THIS_NAME_ONLY);
        } else if (plain.changesNothing()) {
            return plain;
        }
        throw new Failure(path() + " has become a hard link to another file since, which that run did not change");
    }

    private boolean isChangedUnderAllNames(Entry now) {
        if (!first.keptItsFile() || (first.names() == 1 && !oldDigest.isEmpty())) {
            return false;
        }
        boolean inodeTellsNothing = first.inode() == 0 || terms.otherNames.isMadeAgain(first.inode(), now);
        return hasInode(now, first.inode())
                || ((inodeTellsNothing || !leftDigest.isEmpty()) && matches(now, left, leftDigest));
    }

    static boolean hasInode(Entry entry, long inode) {
        Stamp stamp = entry.stamp();
        return stamp != null && stamp.inode() == inode;
    }

    private void emptyFolder(Entry folder, View view, Plan plan) {
        if (!terms.force && !view.files().list(folder).isEmpty()) {
            refuseMountPoint(folder);
            throw new Failure(path() + " has entries that the run did not make; " + terms.forced() + " removes them");
        }
        Folders.addEmptying(folder, view.files(), plan);
    }

    /** What is mounted there makes the folder look changed, and --force would not help. */
    private void refuseMountPoint(Entry now) {
        new Mounts().check(new Change.Become(now, old));
    }

    private Entry restored(Entry now) {
        boolean contentKept = !oldDigest.isEmpty();
        if (old.isFile() && !now.isFile() && !contentKept) {
            throw new Failure(path() + " is gone, and the run, which left its content alone, kept none");
        } else if (old.type() == Entry.Type.SPECIAL && now.type() != old.type()) {
            throw new Failure(path() + " was " + old.type().words() + ", which cannot be made again");
        } else if (contentKept && !old.content().digest().equals(oldDigest)) {
            throw new Failure("the journal's copy of " + path() + " is damaged");
        } else if (now.type() != old.type() || old.isLink() || !old.exists()) {
            return old;
        }
        Entry restored = now.withMode(old.mode()).withOwner(old.uid(), old.gid());
        if (contentKept && !now.content().digest().equals(oldDigest)) {
            restored = restored.withContent(old.content());
        }
        restored = old.modified() == null ? restored : restored.withModified(old.modified());
        return old.wantedExtras() == null ? restored : restored.withExtras(old.extras());
    }

    static boolean matches(Entry now, Entry recorded, String digest) {
        return now.type() == recorded.type()
                && now.mode() == recorded.mode()
                && now.uid() == recorded.uid()
                && now.gid() == recorded.gid()
                && Objects.equals(now.target(), recorded.target())
                && (digest.isEmpty() || digest.equals(now.content().digest()));
    }
}
