package japply.resources.archive;

import japply.catalog.Words;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.resources.files.Managed;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The file changes that make a folder hold what an archive has. */
final class Unpacking {
    /** Setuid and setgid are left out, since the files do not get the owners that the archive names. */
    private static final int KEPT_BITS = 01777;

    private static final int SET_GID = 02000;
    private static final int SET_IDS = 06000;
    private static final int OWNER_ALL = 0700;

    private final FileView files;
    private final Managed managed;
    private final UnaryOperator<Entry> owning;
    private final Plan plan;
    private final Set<Path> newFolders = new HashSet<>();
    private final IdentityHashMap<Member, Change.Become> firstNames = new IdentityHashMap<>();
    private final Deque<Change> closings = new ArrayDeque<>();
    private final List<String> withoutSetIds = new ArrayList<>();

    Unpacking(View view, UnaryOperator<Entry> owning, Plan plan) {
        this.files = view.files();
        this.managed = Managed.of(view);
        this.owning = owning;
        this.plan = plan;
    }

    /** @param renews whether the archive is another than the one that was unpacked last */
    void add(Map<Path, Member> places, boolean renews) {
        // Files that other resources edit differ for good reason, so they are only replaced when others are too.
        Set<Member> edited = Collections.newSetFromMap(new IdentityHashMap<>());
        places.forEach((path, member) -> {
            if (managed.isAtOrAbove(path)) {
                edited.add(member);
            }
        });
        boolean replacesEdited = renews
                || places.entrySet().stream()
                        .anyMatch(place -> place.getValue().kind() == Member.Kind.FILE
                                && !edited.contains(place.getValue())
                                && !holds(files.entry(place.getKey()), place.getValue()));
        places.forEach((path, member) -> {
            Entry now = newFolders.contains(path.getParent()) ? Entry.missing(path) : files.entry(path);
            boolean leftToOthers = member.kind() == Member.Kind.FILE
                    ? edited.contains(member) && !replacesEdited
                    : managed.isOwnedByAnother(path);
            if (!now.exists() || !leftToOthers) {
                place(now, member);
            }
        });
        closings.forEach(plan::add);
        warnOfSetIds();
    }

    private void warnOfSetIds() {
        if (!withoutSetIds.isEmpty()) {
            plan.say(
                    Level.WARNING,
                    "setuid and setgid are left out of " + Words.few(withoutSetIds, 5)
                            + "; a file with that path and mode sets them");
        }
    }

    /** An entry that stays as it is was warned of when it came, and one with a {@code file} has its mode from that. */
    private void noteSetIds(Change.Become change, Member member) {
        Entry after = change.after();
        int mode = Objects.requireNonNullElse(member.mode(), 0) & (KEPT_BITS | SET_IDS);
        if ((mode & SET_IDS & ~after.mode()) != 0
                && !change.changesNothing()
                && !managed.isOwnedByAnother(after.path())) {
            withoutSetIds.add(after.path() + " (mode " + Integer.toOctalString(mode) + ")");
        }
    }

    private void place(Entry now, Member member) {
        if (now.type() == Entry.Type.SPECIAL
                || (now.isFolder()
                        && member.kind() != Member.Kind.FOLDER
                        && !files.list(now).isEmpty())) {
            throw Member.refusal(
                    member.name(),
                    "would replace " + now.path() + ", which is " + now.type().words()
                            + (now.isFolder() ? " that has entries" : ""));
        }
        switch (member.kind()) {
            case FOLDER -> folder(now, member);
            case LINK -> link(now, Path.of(member.target()));
            default -> file(now, member);
        }
    }

    private void folder(Entry now, Member member) {
        Entry base = now.isFolder() ? now : created(now, Entry.Type.FOLDER);
        Entry after = owning.apply(base).withMode(mode(member, base) | (base.mode() & SET_GID));
        noteSetIds(new Change.Become(now, after), member);
        if (!now.isFolder()) {
            newFolders.add(now.path());
            if (!Self.isRoot()) {
                // An ordinary user can only fill a folder while it is writable.
                Entry open = after.withMode(after.mode() | OWNER_ALL);
                closings.push(new Change.Become(open, after));
                after = open;
            }
        }
        plan.add(new Change.Become(now, after));
    }

    private void link(Entry now, Path target) {
        boolean stays = now.target() != null && Path.of(now.target().toString()).equals(target);
        plan.add(new Change.Become(
                now, owning.apply(stays ? now : created(now, Entry.Type.LINK).withTarget(target))));
    }

    private void file(Entry now, Member member) {
        Change.Become first = firstNames.get(member);
        if (first != null) {
            if (first.changesContent()
                    || !now.isFile()
                    || !files.isSameFile(now.path(), first.after().path())) {
                plan.add(new Change.HardLink(now, first.after()));
            }
            return;
        }
        Entry base = now.isFile() ? now : created(now, Entry.Type.FILE);
        Entry after = owning.apply(base).withMode(mode(member, base));
        Change.Become change = new Change.Become(now, after);
        // As with tar, a file that changes becomes a file of its own, so that its hard links elsewhere stay as they
        // are.
        boolean shared = now.isFile() && now.stamp() != null && now.stamp().links() > 1;
        if (!holds(now, member) || (shared && !change.changesNothing())) {
            change = new Change.Become(
                    now,
                    after.withContent(member.content()).withModified(member.modified()),
                    shared ? Change.Rules.THIS_NAME_ONLY : Change.Rules.PLAIN);
        }
        noteSetIds(change, member);
        firstNames.put(member, change);
        plan.add(change);
    }

    private Entry created(Entry now, Entry.Type type) {
        return files.create(now.path(), type).at(now.path());
    }

    private static int mode(Member member, Entry base) {
        return member.mode() == null ? base.mode() : member.mode() & KEPT_BITS;
    }

    /** Compares through a content of its own, because the view's would keep each small file in memory. */
    private static boolean holds(Entry now, Member member) {
        Content content = now.content();
        boolean onDisk = now.isFile()
                && !content.isInMemory()
                && content.file().orElseThrow().equals(now.path());
        return now.isFile()
                && content.size() == member.content().size()
                && member.content().sameAs(onDisk ? Content.ofPart(now.path(), 0, content.size()) : content);
    }
}
