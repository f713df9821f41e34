package japply.resources.files;

import static japply.resources.files.FileAttributes.COMPARE;
import static japply.resources.files.FileAttributes.FORCE;
import static japply.resources.files.FileAttributes.PRESERVE;
import static japply.resources.files.FileAttributes.REPLACE;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.catalog.schema.Values;
import japply.resources.edit.Writing;
import japply.resources.metadata.Permissions;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The steps that put a file, a link or a folder in place of whatever is there. */
final class Placing {
    private static final int OWNER_ALL = 0700;

    private final Values values;
    private final View view;
    private final FileView files;
    private final Plan plan;
    private final Permissions permissions;
    private final Alterations alterations;
    private final Deque<Change> closings = new ArrayDeque<>();

    Placing(Values values, View view, Plan plan) {
        this.values = values;
        this.view = view;
        this.files = view.files();
        this.plan = plan;
        this.permissions = new Permissions(values);
        this.alterations = new Alterations(files, plan);
    }

    void remove(Entry now) {
        clear(now, "removing");
        plan.add(new Change.Become(now, Entry.missing(now.path()), Writing.rules(values)));
    }

    private void clear(Entry now, String doing) {
        if (now.isFolder() && !files.list(now).isEmpty()) {
            if (!values.get(FORCE)) {
                throw new Failure(now.path() + " is a folder that has entries; " + doing + " it needs force: true");
            }
            Folders.addEmptying(now, files, plan);
        }
    }

    /** The entry to alter: the one that is there if it is of this type, else a new one; null if the old one must stay. */
    private @Nullable Entry base(Entry now, Entry.Type type) {
        if (now.type() == type) {
            return now;
        } else if (now.exists() && !values.get(REPLACE)) {
            return null;
        } else if (now.type() == Entry.Type.SPECIAL) {
            throw new Failure(now.path() + " is " + now.type().words() + ", which japply does not replace");
        }
        clear(now, "replacing");
        return files.create(now.path(), type).at(now.path());
    }

    private void become(Entry now, Entry wanted, @Nullable Entry source) {
        Entry after = wanted;
        if (source != null && values.get(PRESERVE) && (now.type() != wanted.type() || values.get(REPLACE))) {
            after = (Self.isRoot() ? after.withOwner(source.uid(), source.gid()) : after).withMode(source.mode());
            after = after.isFile() && source.modified() != null ? after.withModified(source.modified()) : after;
        }
        after = permissions.applyTo(after, view);
        if (after.isFolder() && !now.isFolder() && !Self.isRoot() && (after.mode() & OWNER_ALL) != OWNER_ALL) {
            Entry open = after.withMode(after.mode() | OWNER_ALL);
            closings.push(new Change.Become(open, after));
            after = open;
        }
        Change.Become change = new Change.Become(now, after, Writing.rules(values));
        if (now.isFile() && after.isFile()) {
            alterations.add(change, source != null);
        } else {
            plan.add(change);
        }
    }

    /** A new folder that its owner may not write to only gets that mode once it is filled. */
    void finish() {
        alterations.putAfterRemovals();
        closings.forEach(plan::add);
    }

    void permissions(Entry now) {
        become(now, now, null);
    }

    void file(Entry now, Supplier<Content> content, @Nullable Entry source) {
        Entry base = base(now, Entry.Type.FILE);
        if (base == null) {
            return;
        } else if (now.isFile() && (!values.get(REPLACE) || isNewerThan(now, source))) {
            permissions(now);
            return;
        }
        Content wanted = content.get();
        become(now, now.isFile() && now.content().sameAs(wanted) ? now : base.withContent(wanted), source);
    }

    private boolean isNewerThan(Entry now, @Nullable Entry source) {
        return values.get(COMPARE) == FileAttributes.Compare.MTIME
                && source != null
                && source.modified() != null
                && (now.modified() == null || now.modified().compareTo(source.modified()) >= 0);
    }

    void link(Entry now, Path target) {
        Entry base = base(now, Entry.Type.LINK);
        if (base != null) {
            // Java drops a target's trailing slash, so targets that differ only in that slash count as the same.
            boolean stays = now.target() != null
                    && (!values.get(REPLACE)
                            || Path.of(now.target().toString()).equals(target)
                            || now.target().equals(target));
            if (!now.isLink() && now.exists() && isItselfOrInside(now.folder().resolve(target), now)) {
                throw new Failure("a link at " + now.path() + " would replace its own target " + target);
            }
            become(now, stays ? now : base.withTarget(target), null);
        }
    }

    private boolean isItselfOrInside(Path target, Entry replaced) {
        try {
            return files.follow(target).path().startsWith(replaced.path());
        } catch (Failure leadsNowhere) {
            return false;
        }
    }

    void hardLink(Entry now, Entry file) {
        if (now.exists() && !values.get(REPLACE)) {
            return;
        }
        Entry linked = permissions.applyTo(file, view);
        plan.add(new Change.Become(file, linked));
        if (!now.isFile() || !files.isSameFile(now.path(), file.path())) {
            if (isItselfOrInside(file.path(), now)) {
                throw new Failure("a link at " + now.path() + " would replace its own target " + file.path());
            }
            clear(now, "replacing");
            plan.add(new Change.HardLink(now, linked));
        }
    }

    boolean folder(Entry now, @Nullable Entry source) {
        Entry base = base(now, Entry.Type.FOLDER);
        if (base != null) {
            become(now, base, source);
        }
        return base != null;
    }
}
