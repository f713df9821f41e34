package japply.resources.archive;

import japply.catalog.files.Content;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads a zip archive by its index, which alone has the modes. */
final class ZipReader implements MemberReader {
    private static final int LONGEST_TARGET = 4096;

    private final ZipFile zip;
    private final Enumeration<ZipArchiveEntry> entries;
    private final CRC32 crc = new CRC32();
    private InputStream data = InputStream.nullInputStream();
    private @Nullable ZipArchiveEntry current;

    ZipReader(Path file) throws IOException {
        zip = ZipFile.builder().setPath(file).get();
        entries = zip.getEntries();
    }

    static boolean isZip(byte[] start) {
        return start.length > 2 && start[0] == 'P' && start[1] == 'K' && !TarReader.isHeader(start);
    }

    @Override
    public @Nullable Member next() throws IOException {
        data.close();
        if (current != null && current.getCrc() != crc.getValue()) {
            throw Member.refusal(current.getName(), "is damaged: its checksum does not fit");
        } else if (!entries.hasMoreElements()) {
            return null;
        }
        ZipArchiveEntry entry = entries.nextElement();
        String name = entry.getName();
        if (!zip.canReadEntryData(entry)) {
            throw Member.refusal(name, "is encrypted, or compressed in a way that japply cannot read");
        } else if (entry.getNameSource() != ZipArchiveEntry.NameSource.UNICODE_EXTRA_FIELD
                && Member.asUtf8(entry.getRawName()).isEmpty()) {
            throw Member.refusal(name, "has a name that is not UTF-8");
        }
        current = entry;
        crc.reset();
        data = zip.getInputStream(entry);
        Member.Kind kind =
                entry.isUnixSymlink() ? Member.Kind.LINK : entry.isDirectory() ? Member.Kind.FOLDER : Member.Kind.FILE;
        return new Member(
                name,
                kind,
                entry.getUnixMode() == 0 ? null : entry.getUnixMode(),
                entry.getLastModifiedTime(),
                kind == Member.Kind.LINK ? target(name) : "",
                Content.empty());
    }

    private String target(String name) throws IOException {
        byte[] bytes = data.readNBytes(LONGEST_TARGET);
        crc.update(bytes);
        return Member.asUtf8(bytes)
                .filter(text -> bytes.length < LONGEST_TARGET)
                .orElseThrow(() -> Member.refusal(name, "is a link whose target is too long or not UTF-8"));
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = data.read(buffer, offset, length);
        crc.update(buffer, offset, Math.max(count, 0));
        return count;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
