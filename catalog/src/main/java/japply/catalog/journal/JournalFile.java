package japply.catalog.journal;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.posix.Handle;
import japply.catalog.state.PrivateFiles;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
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

    /** Rows wait for each other until they have this many bytes. */
    private static final int MOST_WAITING = 1 << 18;

    private final Path path;
    private final FileChannel channel;
    private final Handle lock;

    /** Rows that are not in the file yet. */
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();

    /** Where the last whole row in the file ends. */
    private long size;

    /** Where the rows of {@link #appendSoon} begin. */
    private long sizeBeforeGroup;

    private JournalFile(Path path) throws IOException {
        this.path = path;
        this.channel = PrivateFiles.open(path, StandardOpenOption.CREATE_NEW);
        this.lock = Handle.open(path);
    }

    static JournalFile create(Path path, Row header) throws IOException {
        JournalFile file = new JournalFile(path);
        try {
            file.lock.tryLock();
            file.append(header, List.of(), false);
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
        writeOut(out -> write(row, blobs, out), sync);
        sizeBeforeGroup = size;
    }

    /** As {@link #append}, but a small row may stay in memory until the next {@link #sync}, so that many share a write. */
    void appendSoon(Row row, List<Blob> blobs) throws IOException {
        long bytes = waiting.size();
        for (Blob blob : blobs) {
            bytes += blob.content.size();
        }
        if (bytes > MOST_WAITING) {
            writeOut(out -> write(row, blobs, out), false);
        } else {
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            write(row, blobs, whole);
            whole.writeTo(waiting);
        }
    }

    /** Puts the rows of {@link #appendSoon} on disk, or takes all of them back if that fails. */
    void sync() throws IOException {
        try {
            writeOut(out -> {}, true);
        } catch (IOException e) {
            waiting.reset();
            size = sizeBeforeGroup;
            channel.truncate(size);
            throw e;
        } finally {
            sizeBeforeGroup = size;
        }
    }

    private interface Rows {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes the waiting rows and then these. If that fails, the file is as it was, and the waiting rows still wait. */
    private void writeOut(Rows rows, boolean sync) throws IOException {
        try {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            waiting.writeTo(out);
            rows.writeTo(out);
            out.flush();
            if (sync) {
                channel.force(false);
            }
            size = channel.position();
            waiting.reset();
        } catch (IOException | Failure e) {
            channel.truncate(size);
            throw e;
        }
    }

    private static void write(Row row, List<Blob> blobs, OutputStream out) throws IOException {
        for (Blob blob : blobs) {
            write(blob, out);
        }
        out.write(row.bytes());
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
