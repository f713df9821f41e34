package japply.catalog.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import japply.catalog.Digests;
import japply.catalog.Failure;
import japply.catalog.TwoThreads;
import japply.catalog.text.Reading;
import japply.catalog.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file: in memory once they are read as text, and otherwise streamed from where they lie. */
public final class Content {
    public static final long TEXT_LIMIT = 256L << 20;

    /** Files up to this size are read whole, once; larger ones are streamed each time. */
    private static final long SMALL = 1 << 20;

    private static final long TINY = 8 << 10;

    private static final long LARGE = 64 << 20;

    private static final Set<OpenOption> READING = Set.of(StandardOpenOption.READ, NOFOLLOW_LINKS);

    private final @Nullable Path file;
    private final long offset;

    /** Negative for a whole file, whose size as listed may be wrong, as in /proc. */
    private final long length;

    private final long listedSize;
    private byte @Nullable [] bytes;
    private @Nullable Text text;
    private @Nullable Charset textCharset;
    private @Nullable String digest;

    /** A file that {@link #compareAhead} found to have the same bytes. */
    private @Nullable Content twin;

    private Content(@Nullable Path file, long offset, long length, long listedSize) {
        this.file = file;
        this.offset = offset;
        this.length = length;
        this.listedSize = listedSize;
    }

    public static Content of(byte[] bytes) {
        Content content = new Content(null, 0, 0, 0);
        content.bytes = bytes;
        return content;
    }

    public static Content empty() {
        return of(new byte[0]);
    }

    /** A text that was read with this declared charset. */
    public static Content of(Text text, @Nullable Charset charset) {
        Content content = new Content(null, 0, 0, 0);
        content.text = text;
        content.textCharset = charset;
        return content;
    }

    public static Content ofFile(Path file, long size) {
        return new Content(file, 0, -1, size);
    }

    public static Content ofPart(Path file, long offset, long length) {
        return new Content(file, offset, length, length);
    }

    /** The file that it was read from, if any. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public boolean isInMemory() {
        return file == null || bytes != null;
    }

    public boolean hasText() {
        return text != null;
    }

    public long size() {
        return isInMemory() ? bytes().length : listedSize;
    }

    public Text text(@Nullable Charset charset) {
        if (text == null || !Objects.equals(charset, textCharset)) {
            Reading earlier = text == null ? null : text.reading();
            text = Text.decode(bytes(), charset);
            text.keep(earlier);
            textCharset = charset;
        }
        return text;
    }

    /** Makes the checks that editors put off until the file is written. */
    public void confirm() {
        Reading reading = text == null ? null : text.reading();
        if (reading != null) {
            reading.confirm();
        }
    }

    public byte[] bytes() {
        if (bytes == null) {
            bytes = file == null ? requireNonNull(text).bytes() : readAll();
        }
        return bytes;
    }

    private byte[] readAll() {
        if (listedSize > TEXT_LIMIT) {
            throw new Failure(file + " has " + (listedSize >> 20) + " MB; the limit for editing text is 256 MB");
        }
        try {
            // A file in /proc/sys is listed as empty, and gives its value only to a first read that has room for it
            // all.
            return length < 0 && listedSize > 0 ? readWhole() : readStream();
        } catch (IOException e) {
            throw cannotRead(e);
        }
    }

    private byte[] readStream() throws IOException {
        try (InputStream in = openFile()) {
            return length < 0 ? in.readAllBytes() : in.readNBytes((int) length);
        }
    }

    /** A file that has the size that was listed takes one buffer. */
    private byte[] readWhole() throws IOException {
        try (FileChannel in = FileChannel.open(requireNonNull(file), READING)) {
            // A read that has room for one more byte shows the end of a tiny file without a second one.
            byte[] all = new byte[(int) listedSize + (listedSize <= TINY ? 1 : 0)];
            int count = 0;
            for (int more = 0; more >= 0 && count < listedSize; count += Math.max(0, more)) {
                more = in.read(ByteBuffer.wrap(all, count, Math.min(all.length - count, (int) SMALL)));
            }
            if (count < all.length) {
                return Arrays.copyOf(all, count);
            }
            byte[] rest = Channels.newInputStream(in).readAllBytes();
            if (rest.length == 0) {
                return all;
            }
            ByteArrayOutputStream longer = new ByteArrayOutputStream();
            longer.writeBytes(all);
            longer.writeBytes(rest);
            return longer.toByteArray();
        }
    }

    /** Reads many files at once that are about to be copied, as far as they are tiny. */
    public static void readAhead(List<Content> contents) {
        TwoThreads.whileTrue(contents.size(), i -> {
            if (contents.get(i).listedSize <= TINY) {
                contents.get(i).bytes();
            }
            return true;
        });
    }

    /** Compares many pairs of small files at once, so that {@link #sameAs} need neither read nor keep those that agree. */
    public static void compareAhead(List<Content> ones, List<Content> others) {
        TwoThreads.whileTrue(ones.size(), i -> {
            Content one = ones.get(i);
            Content other = others.get(i);
            if (!one.isInMemory()
                    && !other.isInMemory()
                    && one.listedSize == other.listedSize
                    && one.listedSize <= SMALL
                    && Arrays.equals(one.readAll(), other.readAll())) {
                one.twin = other;
            }
            return true;
        });
    }

    public InputStream open() throws IOException {
        return isHeldWhole() ? new ByteArrayInputStream(bytes()) : openFile();
    }

    /** A part is streamed however small it is, because all the parts of an archive may not fit in memory. */
    private boolean isHeldWhole() {
        return isInMemory() || (listedSize <= SMALL && length < 0);
    }

    private InputStream openFile() throws IOException {
        InputStream in = Files.newInputStream(requireNonNull(file), NOFOLLOW_LINKS);
        if (length < 0) {
            return in;
        }
        in.skipNBytes(offset);
        return BoundedInputStream.builder()
                .setInputStream(in)
                .setMaxCount(length)
                .get();
    }

    public boolean sameAs(Content other) {
        if (this == other || twin == other) {
            return true;
        } else if (listedSize > 0 && other.listedSize > 0 && size() != other.size() && size() > SMALL) {
            return false;
        } else if (isHeldWhole() && other.isHeldWhole()) {
            return Arrays.equals(bytes(), other.bytes());
        }
        try (InputStream mine = open();
                InputStream theirs = other.open()) {
            return IOUtils.contentEquals(mine, theirs);
        } catch (IOException e) {
            throw (isInMemory() ? other : this).cannotRead(e);
        }
    }

    /** Tells whether bytes changed: their SHA-256 or, for a large file, its size and a far quicker CRC-32C. */
    public String digest() {
        if (digest == null) {
            digest = size() > LARGE ? "crc32c:" + size() + ":" + crc() : digest(Digests.SHA_256);
        }
        return digest;
    }

    public String digest(String algorithm) {
        if (isHeldWhole() || listedSize <= TINY) {
            return Digests.of(isHeldWhole() ? bytes() : readAll(), algorithm);
        }
        try (InputStream in = open()) {
            return Digests.of(in, algorithm);
        } catch (IOException e) {
            throw cannotRead(e);
        }
    }

    private long crc() {
        try (CheckedInputStream in = new CheckedInputStream(open(), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        } catch (IOException e) {
            throw cannotRead(e);
        }
    }

    private Failure cannotRead(IOException cause) {
        return Failure.cannot("read", String.valueOf(file), cause);
    }
}
