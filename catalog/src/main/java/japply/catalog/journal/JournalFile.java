package japply.catalog.journal;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.posix.Handle;
import japply.catalog.state.PrivateFiles;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** A journal that is being written. It stays locked until it is closed, which tells other runs that its run is alive. */
final class JournalFile implements Closeable {
    /** Content that is stored ahead of the row it belongs to; its kind is "old" or "new". */
    record Blob(String kind, Content content) {}

    private final Path path;
    private final FileChannel channel;
    private final Handle lock;

    private JournalFile(Path path) throws IOException {
        this.path = path;
        this.channel = PrivateFiles.open(path, StandardOpenOption.CREATE_NEW);
        this.lock = Handle.open(path);
    }

    static JournalFile create(Path path, Row header) throws IOException {
        JournalFile file = new JournalFile(path);
        try {
            file.lock.tryLock();
            Channels.newOutputStream(file.channel).write(header.bytes());
            PrivateFiles.sync(requireNonNull(path.getParent()));
        } catch (IOException e) {
            file.close();
            Files.delete(path);
            throw e;
        }
        return file;
    }

    Path path() {
        return path;
    }

    /** Adds the row with its blobs, or nothing at all if that fails. */
    void append(Row row, List<Blob> blobs, boolean sync) throws IOException {
        long sizeBefore = channel.position();
        try {
            OutputStream out = blobs.isEmpty()
                    ? Channels.newOutputStream(channel)
                    : new BufferedOutputStream(Channels.newOutputStream(channel));
            for (Blob blob : blobs) {
                write(blob, out);
            }
            out.write(row.bytes());
            out.flush();
            if (sync) {
                sync();
            }
        } catch (IOException | Failure e) {
            channel.truncate(sizeBefore);
            throw e;
        }
    }

    void sync() throws IOException {
        channel.force(false);
    }

    private static void write(Blob blob, OutputStream out) throws IOException {
        try (InputStream in = blob.content.open()) {
            long size = blob.content.size();
            out.write(new Row(blob.kind).put("bytes", size).bytes());
            if (IOUtils.copyLarge(in, out, 0, size) != size) {
                throw new Failure("another program cut the file short while it was being saved for undo");
            }
            out.write('\n');
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            lock.close();
        }
    }
}
