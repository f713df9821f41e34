package japply.catalog.undo;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.journal.Event;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Objects;

/** Puts one entry back as it was before a past run, unless it has changed since. */
record Restore(Event.Altered first, Event.Altered last, boolean force) implements Resource {
    /** The changes of one path in a run are undone as one. */
    Restore followedBy(Event.Altered next) {
        return new Restore(merged(first, next), merged(next, last, !next.after().isFile()), force);
    }

    /** The earliest record of each part of the old state: a change of mode alone keeps no content. */
    private static Event.Altered merged(Event.Altered earlier, Event.Altered later) {
        Entry before = earlier.before();
        if (!before.exists()) {
            return earlier;
        }
        boolean lacksContent = before.isFile() && earlier.oldDigest().isEmpty() && !earlier.tooLarge();
        Event.Altered content = lacksContent ? later : earlier;
        FileTime modified =
                before.modified() != null ? before.modified() : later.before().modified();
        Extras extras = before.wantedExtras() != null
                ? before.wantedExtras()
                : later.before().wantedExtras();
        before = before.withContent(content.before().content()).withModified(modified);
        return new Event.Altered(
                extras == null ? before : before.withExtras(extras),
                earlier.after(),
                content.oldDigest(),
                "",
                content.tooLarge(),
                earlier.sensitive() || later.sensitive(),
                false,
                null);
    }

    /** The latest state, with the content's digest from before if the latest change left the content alone. */
    private static Event.Altered merged(Event.Altered latest, Event.Altered previous, boolean hasNoContent) {
        String digest = hasNoContent || !latest.newDigest().isEmpty() ? latest.newDigest() : previous.newDigest();
        return new Event.Altered(latest.before(), latest.after(), "", digest, false, false, false, null);
    }

    @Override
    public Path path() {
        return first.before().path();
    }

    @Override
    public Plan plan(View view) {
        Entry now = view.files().entry(path());
        Entry old = first.before();
        if (!now.path().equals(path())) {
            throw new Failure("a folder above " + path() + " has become a symbolic link since");
        } else if (first.tooLarge()) {
            throw new Failure(path() + " was too large to keep, so it cannot be put back");
        }
        boolean asBefore = matches(now, old, first.oldDigest());
        if (!force && !asBefore && !matches(now, last.after(), last.newDigest())) {
            throw new Failure(path() + " has changed since that run; --force puts it back all the same");
        }
        Plan plan = new Plan();
        if (now.isFolder() && !old.isFolder()) {
            emptyFolder(now, view, plan);
        }
        if (old.exists()) {
            Folders.addMissing(now.folder(), force, view.files(), plan);
        }
        return plan.add(new Change.Become(now, restored(now, old)));
    }

    private void emptyFolder(Entry folder, View view, Plan plan) {
        if (!force && !view.files().list(folder).isEmpty()) {
            throw new Failure(path() + " has entries that the run did not make; --force removes them");
        }
        Folders.addEmptying(folder, view.files(), plan);
    }

    private Entry restored(Entry now, Entry old) {
        boolean contentKept = !first.oldDigest().isEmpty();
        if (old.isFile() && !now.isFile() && !contentKept) {
            throw new Failure(path() + " is gone, and the run, which left its content alone, kept none");
        } else if (old.type() == Entry.Type.SPECIAL && now.type() != old.type()) {
            throw new Failure(path() + " was " + old.type().words() + ", which cannot be made again");
        } else if (contentKept && !old.content().digest().equals(first.oldDigest())) {
            throw new Failure("the journal's copy of " + path() + " is damaged");
        } else if (now.type() != old.type() || old.isLink() || !old.exists()) {
            return old;
        }
        Entry restored = now.withMode(old.mode()).withOwner(old.uid(), old.gid());
        if (contentKept && !now.content().digest().equals(first.oldDigest())) {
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
