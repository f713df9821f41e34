package japply.catalog.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps a large file as its bytes. Objects for all its lines would take several times the file's size. */
final class LargeText {
    static final int SMALLEST = 4 << 20;

    /** Some whole lines of the file. */
    record Part(ByteBuffer bytes, Charset charset) {
        String characters() {
            return new String(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining(), charset);
        }

        Line[] lines() {
            return TextReader.cutIntoLines(characters(), '\n').toArray(new Line[0]);
        }
    }

    private LargeText() {}

    /** Null unless the bytes are valid UTF-8 or declared as Latin-1, with lines that end in a line feed. */
    static @Nullable Text of(byte[] bytes, @Nullable Charset declared) {
        Encoding start = Encoding.decode(
                        Arrays.copyOf(bytes, 4), Objects.requireNonNullElse(declared, StandardCharsets.UTF_8))
                .encoding();
        Charset charset = start.charset();
        if (!charset.equals(StandardCharsets.UTF_8) && !charset.equals(StandardCharsets.ISO_8859_1)) {
            return null;
        }
        List<Chunk> chunks = new ArrayList<>();
        int crlfMajority = 0;
        int lineFeeds = 0;
        for (int from = start.mark().getBytes(charset).length; from < bytes.length; ) {
            int to = from;
            int lines = 0;
            int allBits = 0;
            for (; to < bytes.length && lines < Chunk.SIZE; to++) {
                allBits |= bytes[to];
                if (bytes[to] == '\n') {
                    lines++;
                    crlfMajority += to > 0 && bytes[to - 1] == '\r' ? 1 : -1;
                }
            }
            Part part = new Part(ByteBuffer.wrap(bytes, from, to - from), charset);
            if (allBits < 0 && part.characters().indexOf('\uFFFD') >= 0) {
                return null;
            }
            chunks.add(new Chunk(part, lines + (bytes[to - 1] == '\n' ? 0 : 1)));
            lineFeeds += lines;
            from = to;
        }
        return lineFeeds == 0 ? null : new Text(start, crlfMajority > 0 ? "\r\n" : "\n", chunks);
    }

    /** The bytes of a text that came from {@link #of}, without a copy of it all as characters. */
    static byte[] bytesOf(Text text) {
        Encoding unmarked = new Encoding(text.encoding.charset(), "", false);
        List<ByteBuffer> pieces = new ArrayList<>(List.of(ByteBuffer.wrap(text.encoding.encode(""))));
        for (Chunk chunk : text.chunks) {
            pieces.add(
                    chunk.part != null
                            ? chunk.part.bytes().duplicate()
                            : ByteBuffer.wrap(new Text(unmarked, text.usualEnding, List.of(chunk)).bytes()));
        }
        byte[] all = new byte[pieces.stream().mapToInt(ByteBuffer::remaining).sum()];
        pieces.forEach(ByteBuffer.wrap(all)::put);
        return all;
    }
}
