package japply.resources.files;

import static japply.resources.files.FileAttributes.COMPARE;
import static japply.resources.files.FileAttributes.FORCE;
import static japply.resources.files.FileAttributes.IGNORE;
import static japply.resources.files.FileAttributes.PRESERVE;
import static japply.resources.files.FileAttributes.PURGE;
import static japply.resources.files.FileAttributes.REPLACE;
import static java.util.Objects.requireNonNull;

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
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The steps that put a file, a link or a whole tree in place of whatever is there. */
final class Placing {
    private static final int OWNER_ALL = 0700;

    /** A backup has the name of its file, the id of its run and a tilde. */
    private static final Pattern BACKUP_NAME = Pattern.compile("(?s).+\\.\\d{8}-\\d{6}-\\p{XDigit}{4}~");

    private final Values values;
    private final View view;
    private final FileView files;
    private final Plan plan;
    private final Permissions permissions;
    private final Alterations alterations;
    private final Deque<Change> closings = new ArrayDeque<>();

    /** A folder's place in the tree being managed, and its counterpart in the source, if any. */
    private record Level(Entry folder, @Nullable Entry source, int depth) {}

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

    void linkChildren(Entry now, Entry target) {
        if (!target.isFolder()) {
            throw Failure.missing("the target " + target.path() + " is not a folder");
        } else if (folder(now, null)) {
            for (Entry child : files.list(target)) {
                Entry place = childOf(now, child);
                if (!place.exists() && !isIgnored(target, child)) {
                    link(place, child.path());
                }
            }
        }
    }

    private boolean folder(Entry now, @Nullable Entry source) {
        Entry base = base(now, Entry.Type.FOLDER);
        if (base != null) {
            become(now, base, source);
        }
        return base != null;
    }

    /** Never looks through what a new folder replaces, which may be a link. */
    private Entry childOf(Entry folder, Entry namesake) {
        Path path = folder.path().resolve(requireNonNull(namesake.path().getFileName()));
        return folder.isFolder() ? files.entry(path) : Entry.missing(path);
    }

    private boolean isIgnored(Entry root, Entry entry) {
        return Selector.anyFits(values.list(IGNORE), root.path().relativize(entry.path()));
    }

    /** A folder and, as deep as {@code recurse} says, what is in it. */
    void tree(Entry root, @Nullable Entry source) {
        if (source != null
                && (root.path().startsWith(source.path()) || source.path().startsWith(root.path()))
                && FileAttributes.depth(values) > 0) {
            throw new Failure(root.path() + " and its source " + source.path() + " are inside one another");
        } else if (values.get(PURGE) && root.path().getParent() == null) {
            throw new Failure("will not purge /");
        }
        Deque<Level> levels = new ArrayDeque<>();
        if (!folder(root, source) || FileAttributes.depth(values) == 0) {
            return;
        }
        levels.add(new Level(root, source, 1));
        Managed managed = Managed.of(view);
        while (!levels.isEmpty() && levels.element().depth <= FileAttributes.depth(values)) {
            Level level = levels.remove();
            Set<Path> copied = new HashSet<>();
            List<Entry> originals = level.source == null ? List.of() : files.list(level.source);
            List<Entry> present = level.folder.isFolder() ? files.list(level.folder) : List.of();
            compareAhead(present, originals);
            for (Entry original : originals) {
                Entry place = childOf(level.folder, original);
                copied.add(place.path());
                if (!isIgnored(root, place) && !managed.isOwnedByAnother(place.path())) {
                    copy(place, original, level.depth, levels);
                }
            }
            for (Entry extra : present) {
                if (!copied.contains(extra.path())
                        && !isOwnBackup(extra)
                        && !isIgnored(root, extra)
                        && !managed.isOwnedByAnother(extra.path())) {
                    tend(root, extra, managed, level.depth, levels);
                }
            }
        }
    }

    /**
     * This resource's own backups are left alone. Purging one would back it up again on every run, and a new mode or
     * owner would make it differ from the original.
     */
    private boolean isOwnBackup(Entry entry) {
        return Writing.rules(values).backup()
                && entry.isFile()
                && BACKUP_NAME.matcher(entry.name()).matches();
    }

    private void compareAhead(List<Entry> present, List<Entry> originals) {
        Map<Path, Entry> byName = new HashMap<>();
        for (Entry entry : values.get(REPLACE) ? present : List.<Entry>of()) {
            byName.put(entry.path().getFileName(), entry);
        }
        List<Content> copies = new ArrayList<>();
        List<Content> sources = new ArrayList<>();
        List<Content> fresh = new ArrayList<>();
        for (Entry original : originals) {
            Entry copy = byName.get(original.path().getFileName());
            if (copy != null && copy.isFile() && original.isFile()) {
                copies.add(copy.content());
                sources.add(original.content());
            } else if (copy == null && original.isFile() && values.get(REPLACE) && !values.has(IGNORE)) {
                fresh.add(original.content());
            }
        }
        Content.readAhead(fresh);
        Content.compareAhead(copies, sources);
    }

    private void copy(Entry place, Entry original, int depth, Deque<Level> levels) {
        if (original.isFile()) {
            file(place, original::content, original);
        } else if (original.target() != null) {
            link(place, original.target());
        } else if (original.isFolder() && folder(place, original)) {
            levels.add(new Level(place, original, depth + 1));
        }
    }

    /** What the source lacks is purged, or else gets the permissions. */
    private void tend(Entry root, Entry extra, Managed managed, int depth, Deque<Level> levels) {
        if (values.get(PURGE) && !managed.isAtOrAbove(extra.path()) && !holdsIgnored(root, extra)) {
            remove(extra);
            return;
        }
        permissions(extra);
        if (extra.isFolder()) {
            levels.add(new Level(extra, null, depth + 1));
        }
    }

    private boolean holdsIgnored(Entry root, Entry folder) {
        return values.has(IGNORE) && Folders.allIn(folder, files).stream().anyMatch(entry -> isIgnored(root, entry));
    }
}
