package japply.catalog.undo;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.journal.Event;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Puts one entry back as it was before a past run, unless it has changed since.
 *
 * @param old as it was, with its content if {@code oldDigest} is not empty
 * @param left as the run left it; {@code leftDigest} is empty if its content is not known
 */
record Restore(Entry old, String oldDigest, boolean tooLarge, Entry left, String leftDigest, boolean force)
        implements Resource {
    static Restore of(Event.Altered change, boolean force) {
        return new Restore(
                change.before(), change.oldDigest(), change.tooLarge(), change.after(), change.newDigest(), force);
    }

    static Failure changedSince(Object what) {
        return new Failure(what + " has changed since that run; --force puts it back all the same");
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
        return new Restore(merged, content.oldDigest, content.tooLarge, next.left, digest, force);
    }

    @Override
    public Path path() {
        return old.path();
    }

    @Override
    public Plan plan(View view) {
        Entry now = view.files().entry(path());
        if (!now.path().equals(path())) {
            throw new Failure("a folder above " + path() + " has become a symbolic link since");
        } else if (tooLarge) {
            throw new Failure(path() + " was too large to keep, so it cannot be put back");
        }
        boolean asBefore = matches(now, old, oldDigest);
        if (!force && !asBefore && !matches(now, left, leftDigest)) {
            throw changedSince(path());
        }
        Plan plan = new Plan();
        if (now.isFolder() && !old.isFolder()) {
            emptyFolder(now, view, plan);
        }
        if (old.exists()) {
            Folders.addMissing(now.folder(), force, view.files(), plan);
        }
        return plan.add(new Change.Become(now, restored(now)));
    }

    private void emptyFolder(Entry folder, View view, Plan plan) {
        if (!force && !view.files().list(folder).isEmpty()) {
            throw new Failure(path() + " has entries that the run did not make; --force removes them");
        }
        Folders.addEmptying(folder, view.files(), plan);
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

    private static boolean matches(Entry now, Entry recorded, String digest) {
        return now.type() == recorded.type()
                && now.mode() == recorded.mode()
                && now.uid() == recorded.uid()
                && now.gid() == recorded.gid()
                && Objects.equals(now.target(), recorded.target())
                && (digest.isEmpty() || digest.equals(now.content().digest()));
    }
}
