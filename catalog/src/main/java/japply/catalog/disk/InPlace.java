package japply.catalog.disk;

import japply.catalog.files.Content;
import japply.catalog.posix.Handle;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.IOUtils;

/** Overwrites a file where it is, for files that a rename would harm, and mends one that was left half written. */
final class InPlace {
    private InPlace() {}

    static void write(Handle file, Content old, Content fresh) throws IOException {
        try (FileChannel channel = FileChannel.open(file.path(), StandardOpenOption.WRITE)) {
            long oldSize = channel.size();
            long shared = Math.min(oldSize, fresh.size());
            try {
                // What needs new room goes first, so a full disk shows before any old byte is touched.
                copy(fresh, shared, fresh.size() - shared, channel);
            } catch (IOException e) {
                channel.truncate(oldSize);
                throw e;
            }
            try {
                copy(fresh, 0, shared, channel);
            } catch (IOException e) {
                channel.truncate(oldSize);
                if (old.isInMemory()) {
                    copy(old, 0, old.size(), channel);
                }
                throw e;
            }
            channel.truncate(fresh.size());
        }
    }

    private static void copy(Content content, long offset, long length, FileChannel to) throws IOException {
        try (InputStream in = content.open()) {
            in.skipNBytes(offset);
            IOUtils.copyLarge(in, Channels.newOutputStream(to.position(offset)), 0, length, new byte[1 << 16]);
        }
    }

    /** Whether a file is part old and part new, as only a write that was cut short leaves it. */
    static boolean isTorn(Content now, Content old, Content fresh) throws IOException {
        if (now.size() < old.size() || now.sameAs(old) || now.sameAs(fresh)) {
            return false;
        }
        try (InputStream current = new BufferedInputStream(now.open());
                InputStream before = new BufferedInputStream(old.open());
                InputStream after = new BufferedInputStream(fresh.open())) {
            for (int b = current.read(); b >= 0; b = current.read()) {
                int was = before.read();
                int wanted = after.read();
                if (b != was && b != wanted) {
                    return false;
                }
            }
            return true;
        }
    }
}
