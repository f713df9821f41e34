package japply.catalog.files;

import japply.catalog.posix.Self;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One file, folder or link of the {@link StagedFiles}. It is the same object under all its names. */
public final class StagedNode {
    Entry entry;

    /** As it was read from disk; null for what a change has made. */
    @Nullable
    Entry onDisk;

    /** The entries that have been read or staged so far, by name. */
    final Map<Path, StagedNode> children = new HashMap<>(0);

    /** Whether a change has added, replaced or removed one of the entries. */
    boolean reshaped;

    /** How many hard links changes have added, less those that they removed. */
    int addedNames;

    /** The folder's state for which {@link #modeForNewEntries} was last worked out, and the answer. */
    private @Nullable Entry modeKnownFor;

    private int modeForNewEntries;

    StagedNode(Entry entry, @Nullable Entry onDisk) {
        this.entry = entry;
        this.onDisk = onDisk;
    }

    public Entry entry() {
        return entry;
    }

    public Map<Path, StagedNode> knownEntries() {
        return Collections.unmodifiableMap(children);
    }

    /** How many hard links it has. */
    public int names() {
        Stamp stamp = onDisk == null ? null : onDisk.stamp();
        return (stamp == null ? 0 : stamp.links()) + addedNames;
    }

    /** Whether it differs from what is on disk, apart from its entries. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isAltered() {
        return onDisk == null
                || (entry.isFile() && addedNames > 0)
                || (entry != onDisk && !new Change.Become(onDisk, entry).changesNothing());
    }

    /** Whether its entries are other things than on disk, and not just the same files and folders with changes. */
    public boolean hasOtherEntries() {
        for (StagedNode child : children.values()) {
            if (child.onDisk == null
                    || child.onDisk.type() != child.entry.type()
                    || (child.entry.isLink() && child.isAltered())) {
                return true;
            }
        }
        return reshaped;
    }

    /** The permissions that this folder's default ACL, or else the umask, lets a new entry have. */
    @SuppressWarnings("ReferenceEquality")
    int modeForNewEntries() {
        if (modeKnownFor != entry) {
            String defaultAcl = entry.extras().attributes().get(Acl.DEFAULT);
            modeForNewEntries = defaultAcl == null
                    ? 0777 & ~Self.umask()
                    : Acl.parse(defaultAcl).mode();
            modeKnownFor = entry;
        }
        return modeForNewEntries;
    }

    StagedNode copy(Map<StagedNode, StagedNode> copies) {
        StagedNode copy = copies.get(this);
        if (copy == null) {
            copy = new StagedNode(entry, onDisk);
            copy.reshaped = reshaped;
            copy.addedNames = addedNames;
            copies.put(this, copy);
            for (Map.Entry<Path, StagedNode> child : children.entrySet()) {
                copy.children.put(child.getKey(), child.getValue().copy(copies));
            }
        }
        return copy;
    }
}
