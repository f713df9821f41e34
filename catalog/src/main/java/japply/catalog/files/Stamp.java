package japply.catalog.files;

import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** Where an entry really is on disk, and enough about it to tell whether it was touched since. */
public record Stamp(Path path, long device, long inode, int links, long size, FileTime modified) {
    public boolean isSameFile(Stamp other) {
        return device == other.device && inode == other.inode;
    }
}
