package japply.resources.files;

import static japply.resources.files.FileAttributes.IGNORE;
import static japply.resources.files.FileAttributes.PURGE;
import static japply.resources.files.FileAttributes.REPLACE;
import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Folders;
import japply.catalog.plan.View;
import japply.catalog.schema.Values;
import japply.resources.edit.Writing;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks a folder and its source, and has {@link Placing} put each entry in place. */
final class TreePlacing {
    /** A backup has the name of its file, the id of its run and a tilde. */
    private static final Pattern BACKUP_NAME = Pattern.compile("(?s).+\\.\\d{8}-\\d{6}-\\p{XDigit}{4}~");

    private final Values values;
    private final View view;
    private final FileView files;
    private final Placing placing;

    /** A folder's place in the tree being managed, and its counterpart in the source, if any. */
    private record Level(Entry folder, @Nullable Entry source, int depth) {}

    TreePlacing(Values values, View view, Placing placing) {
        this.values = values;
        this.view = view;
        this.files = view.files();
        this.placing = placing;
    }

    void linkChildren(Entry now, Entry target) {
        if (!target.isFolder()) {
            throw Failure.missing("the target " + target.path() + " is not a folder");
        } else if (placing.folder(now, null)) {
            for (Entry child : files.list(target)) {
                Entry place = childOf(now, child);
                if (!place.exists() && !isIgnored(target, child)) {
                    placing.link(place, child.path());
                }
            }
        }
    }

    /** Never looks through what a new folder replaces, which may be a link. */
    private Entry childOf(Entry folder, Entry namesake) {
        Path path = folder.path().resolve(requireNonNull(namesake.path().getFileName()));
        return folder.isFolder() ? files.entry(path) : Entry.missing(path);
    }

    private boolean isIgnored(Entry root, Entry entry) {
        return values.has(IGNORE)
                && Selector.anyFits(values.list(IGNORE), root.path().relativize(entry.path()));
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
        if (!placing.folder(root, source) || FileAttributes.depth(values) == 0) {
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
            placing.file(place, original::content, original);
        } else if (original.target() != null) {
            placing.link(place, original.target());
        } else if (original.isFolder() && placing.folder(place, original)) {
            levels.add(new Level(place, original, depth + 1));
        }
    }

    /** What the source lacks is purged, or else gets the permissions. */
    private void tend(Entry root, Entry extra, Managed managed, int depth, Deque<Level> levels) {
        if (values.get(PURGE) && !managed.isAtOrAbove(extra.path()) && !holdsIgnored(root, extra)) {
            placing.remove(extra);
            return;
        }
        placing.permissions(extra);
        if (extra.isFolder()) {
            levels.add(new Level(extra, null, depth + 1));
        }
    }

    private boolean holdsIgnored(Entry root, Entry folder) {
        return values.has(IGNORE) && Folders.allIn(folder, files).stream().anyMatch(entry -> isIgnored(root, entry));
    }
}
