package japply.catalog.rehearsal;

import japply.catalog.files.Entry;
import japply.catalog.files.Mode;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.posix.Accounts;
import japply.catalog.text.Diff;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/** One path before and after a command. */
record Difference(Path path, Sighting before, Sighting after) {
    static final long LARGEST_DIFFED = 2 << 20;

    Difference then(Difference later) {
        return new Difference(path, before, later.after);
    }

    /** An overlay copies a file up when it is only opened for writing, and a new time alone is no change. */
    boolean isReal() {
        Entry old = before.entry();
        Entry fresh = after.entry();
        return old.type() != fresh.type()
                || old.mode() != fresh.mode()
                || old.uid() != fresh.uid()
                || old.gid() != fresh.gid()
                || !Objects.equals(old.target(), fresh.target())
                || (fresh.isFile() && !before.hasSameContentAs(after));
    }

    ChangedFile.Action action() {
        return !before.entry().exists()
                ? ChangedFile.Action.CREATED
                : after.entry().exists() ? ChangedFile.Action.CHANGED : ChangedFile.Action.REMOVED;
    }

    ChangedFile described(ChangedFile.Kind kind, Accounts accounts) {
        Entry old = before.entry();
        Entry fresh = after.entry();
        StringJoiner words = new StringJoiner(", ");
        boolean sameType = old.type() == fresh.type();
        boolean newContent =
                sameType ? fresh.isFile() && !before.hasSameContentAs(after) : old.isFile() || fresh.isFile();
        boolean open = (before.open() || !old.isFile()) && (after.open() || !fresh.isFile());
        Optional<Diff> diff = newContent && open && kind == ChangedFile.Kind.OTHER ? diff() : Optional.empty();
        if (!fresh.exists()) {
            words.add("removed " + old.type().words());
        } else if (fresh.isLink() && !Objects.equals(old.target(), fresh.target())) {
            words.add("linked to " + fresh.target());
        } else if (!sameType) {
            words.add((old.exists() ? "replaced " + old.type().words() + " with " : "created ")
                    + fresh.type().words());
            words.add("mode " + Mode.octal(fresh.mode()));
        } else if (newContent) {
            words.add(diff.map(Diff::summary).orElse("changed the content"));
        }
        if (sameType && old.mode() != fresh.mode()) {
            words.add("mode " + Mode.octal(old.mode()) + " to " + Mode.octal(fresh.mode()));
        }
        if (sameType && (old.uid() != fresh.uid() || old.gid() != fresh.gid())) {
            words.add("owner " + owner(old, accounts) + " to " + owner(fresh, accounts));
        } else if (!sameType && (fresh.uid() != 0 || fresh.gid() != 0)) {
            words.add("owner " + owner(fresh, accounts));
        }
        String name = path.toString();
        return new ChangedFile(
                name,
                action(),
                kind,
                words + (newContent && !open ? " (not shown, as others cannot read it)" : ""),
                diff.map(it -> it.unified(old.isFile() ? name : "/dev/null", fresh.isFile() ? name : "/dev/null", true))
                        .orElse(""));
    }

    private Optional<Diff> diff() {
        return before.text(LARGEST_DIFFED)
                .flatMap(old -> after.text(LARGEST_DIFFED).map(fresh -> new Diff(old, fresh)));
    }

    private static String owner(Entry entry, Accounts accounts) {
        return accounts.userName(entry.uid()) + ":" + accounts.groupName(entry.gid());
    }
}
