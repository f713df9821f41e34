package japply.resources.archive;

import japply.catalog.files.Content;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a tar archive, plain or compressed. */
final class TarReader implements MemberReader {
    private static final int BUFFER = 1 << 16;

    private final InputStream plain;
    private final Records tar;

    TarReader(InputStream source, byte[] start) throws IOException {
        plain = new BufferedInputStream(decompressed(new BufferedInputStream(source, BUFFER), start), BUFFER);
        tar = new Records(plain);
    }

    static boolean isHeader(byte[] start) {
        try {
            return start.length == TarConstants.DEFAULT_RCDSIZE && TarUtils.verifyCheckSum(start);
        } catch (IllegalArgumentException noNumber) {
            return false;
        }
    }

    private static InputStream decompressed(InputStream in, byte[] start) throws IOException {
        // A plain archive starts with a file's name, which may look like the mark of a compressor.
        if (isHeader(start)) {
            return in;
        } else if (GzipCompressorInputStream.matches(start, start.length)) {
            return GzipCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .get();
        } else if (XZCompressorInputStream.matches(start, start.length)) {
            return XZCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .get();
        }
        return BZip2CompressorInputStream.matches(start, start.length) ? new BZip2CompressorInputStream(in, true) : in;
    }

    @Override
    public @Nullable Member next() throws IOException {
        tar.extended = false;
        TarArchiveEntry entry = tar.getNextEntry();
        if (entry == null) {
            // A compressor's checksum comes at the very end.
            plain.transferTo(OutputStream.nullOutputStream());
            return null;
        }
        String name = decoded(entry.getName());
        Member.Kind kind =
                switch (entry.getLinkFlag()) {
                    case TarConstants.LF_SYMLINK -> Member.Kind.LINK;
                    case TarConstants.LF_LINK -> Member.Kind.HARD_LINK;
                    case TarConstants.LF_DIR,
                            TarConstants.LF_NORMAL,
                            TarConstants.LF_OLDNORM,
                            TarConstants.LF_CONTIG,
                            TarConstants.LF_GNUTYPE_SPARSE ->
                        entry.isDirectory() ? Member.Kind.FOLDER : Member.Kind.FILE;
                    default -> throw Member.refusal(name, "is not a file, a folder or a link");
                };
        return new Member(
                name,
                kind,
                entry.getMode(),
                entry.getLastModifiedTime(),
                decoded(entry.getLinkName()),
                Content.empty());
    }

    /** Names come with one character for each byte, except those of an extended header, which are decoded already. */
    private String decoded(String name) {
        Optional<String> text = StandardCharsets.ISO_8859_1.newEncoder().canEncode(name)
                ? Member.asUtf8(name.getBytes(StandardCharsets.ISO_8859_1))
                : Optional.empty();
        if (text.isEmpty() && (!tar.extended || name.indexOf(0xFFFD) >= 0)) {
            throw Member.refusal(name, "has a name that is not UTF-8");
        }
        return text.orElse(name);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return tar.read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }

    /** Checks each header, because the library takes a damaged one as it is, and a missing one for the end. */
    private static final class Records extends TarArchiveInputStream {
        private boolean started;
        private boolean ended;
        private boolean extended;
        private boolean mapRead;

        Records(InputStream in) {
            super(in, StandardCharsets.ISO_8859_1.name());
        }

        @Override
        protected byte @Nullable [] readRecord() throws IOException {
            byte[] header = super.readRecord();
            if (header != null && isEOFRecord(header) && started) {
                ended = true;
            } else if (header != null && !ended && isHeader(header)) {
                started = true;
                mapRead = false;
                extended |= header[TarConstants.LF_OFFSET] == TarConstants.LF_PAX_EXTENDED_HEADER_LC;
            } else if (!started) {
                throw new IOException(
                        "it is not a zip archive, nor a tar archive (plain, gzip, xz or bzip2) with entries");
            } else if (header == null ? !ended : !continuesSparseMap()) {
                throw new IOException("it is damaged or cut short");
            }
            return header;
        }

        /** GNU tar lists the holes of a sparse file in records that have no checksum. */
        private boolean continuesSparseMap() {
            TarArchiveEntry entry = getCurrentEntry();
            return !ended && entry != null && entry.isOldGNUSparse() && entry.isExtended() && !mapRead;
        }

        @Override
        public TarArchiveEntry getNextEntry() throws IOException {
            TarArchiveEntry entry = super.getNextEntry();
            mapRead = true;
            return entry;
        }
    }
}
