package japply.catalog.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Failure;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Text} of bytes or characters: finds its encoding, its lines and its usual line ending. */
final class TextReader {
    private TextReader() {}

    static Text decode(byte[] bytes, @Nullable Charset declared) {
        Text large = bytes.length < LargeText.SMALLEST ? null : LargeText.of(bytes, declared);
        if (large != null) {
            return large;
        }
        boolean markedByJava = StandardCharsets.UTF_16.equals(declared);
        Encoding.Decoded decoded = Encoding.decode(bytes, markedByJava ? UTF_16LE : declared);
        Encoding encoding = decoded.encoding();
        boolean lossless = encoding.guessed() || encoding.charset().equals(UTF_8);
        if (!lossless && !Arrays.equals(encoding.encode(decoded.characters()), bytes)) {
            throw new Failure("its bytes would not survive being read and written as " + encoding.charset());
        }
        if (markedByJava && bytes.length == 0) {
            encoding = new Encoding(UTF_16LE, "\uFEFF", false);
        }
        return split(decoded.characters(), encoding);
    }

    static Text split(String all, Encoding encoding) {
        char separator = all.indexOf('\n') < 0 ? '\r' : '\n';
        List<Line> lines = cutIntoLines(all, separator);
        int crlfMajority = 0;
        for (Line line : lines) {
            String ending = line.ending();
            crlfMajority += ending.indexOf(separator) < 0 ? 0 : ending.length() > 1 ? 1 : -1;
        }
        List<Chunk> chunks = new ArrayList<>();
        Chunk.cut(lines, chunks);
        boolean oldMac = separator == '\r' && crlfMajority < 0;
        return new Text(encoding, oldMac ? "\r" : crlfMajority > 0 ? "\r\n" : "\n", chunks);
    }

    static List<Line> cutIntoLines(String all, char separator) {
        List<Line> lines = new ArrayList<>();
        for (int from = 0; from < all.length(); ) {
            int found = all.indexOf(separator, from);
            int next = found < 0 ? all.length() : found + 1;
            int end = found < 0 ? next : found;
            while (end > from && all.charAt(end - 1) == '\r') {
                end--;
            }
            String ending = end == found && separator == '\n'
                    ? "\n"
                    : all.substring(end, next).intern();
            lines.add(new Line(all.substring(from, end), ending));
            from = next;
        }
        return lines;
    }
}
