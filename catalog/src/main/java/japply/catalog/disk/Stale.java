package japply.catalog.disk;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.Stamp;
import java.nio.file.Path;
import java.util.Objects;

/** Another program changed an entry after it was read, so what was planned for it no longer holds. */
public final class Stale extends Exception {
    Stale(Path path) {
        super(path + " was changed by another program after japply read it, so it was left alone");
    }

    public Failure asFailure() {
        return new Failure(String.valueOf(getMessage()));
    }

    /** Throws unless the disk still has what the planner saw. */
    static void check(Entry planned, Path reached) throws Stale {
        Entry now = Entry.read(reached);
        Stamp stamp = planned.stamp();
        boolean same = now.type() == planned.type() && Objects.equals(now.target(), planned.target());
        if (same && stamp != null && planned.isFile()) {
            Stamp current = requireNonNull(now.stamp());
            // Times are too coarse to show a quick second write, so bytes that were read are compared.
            same = stamp.isSameFile(current)
                    && now.mode() == planned.mode()
                    && now.uid() == planned.uid()
                    && now.gid() == planned.gid()
                    && (planned.content().isInMemory()
                            ? planned.content().sameAs(now.content())
                            : stamp.size() == current.size() && stamp.modified().equals(current.modified()));
        }
        if (!same) {
            throw new Stale(planned.path());
        }
    }
}
