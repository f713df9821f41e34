package japply.catalog.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's characters become its bytes, without loss: a byte that does not decode is carried as a lone
 * surrogate and written back as it was.
 *
 * @param mark the byte-order mark that the file starts with, as characters, or nothing
 * @param guessed whether the file is not UTF-8 and nobody said what it is
 */
record Encoding(Charset charset, String mark, boolean guessed) {
    private static final String MARK = "\uFEFF";
    private static final int RAW_BYTE = 0xDC00;

    record Decoded(Encoding encoding, String characters) {}

    static Decoded decode(byte[] bytes, @Nullable Charset declared) {
        Charset known = markedCharset(bytes, declared);
        Charset charset = requireNonNullElse(known, UTF_8);
        String characters = new String(bytes, charset);
        boolean guessed = false;
        if (characters.indexOf('\uFFFD') >= 0) {
            characters = decodeKeepingBadBytes(bytes, charset);
            guessed = known == null && characters.codePoints().anyMatch(Encoding::isRawByte);
        }
        if (guessed && characters.codePoints().allMatch(c -> c < 0x80 || isRawByte(c))) {
            // With no UTF-8 in it at all, Latin-1 is as lossless and lets \w match an accent.
            charset = ISO_8859_1;
            characters = new String(bytes, charset);
        }
        if (charset.name().startsWith("UTF-32") && markedCharset(bytes, null) != null) {
            // Java's decoder for these drops the mark.
            characters = MARK + characters;
        }
        String mark = characters.startsWith(MARK) ? MARK : "";
        return new Decoded(new Encoding(charset, mark, guessed), characters.substring(mark.length()));
    }

    private static @Nullable Charset markedCharset(byte[] bytes, @Nullable Charset declared) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return UTF_16LE;
        } else if (startsWith(bytes, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        return declared;
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != start[i]) {
                return false;
            }
        }
        return true;
    }

    private static String decodeKeepingBadBytes(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length * (int) Math.ceil(decoder.maxCharsPerByte()));
        for (CoderResult result = decoder.decode(in, out, true);
                result.isError();
                result = decoder.decode(in, out, true)) {
            for (int i = 0; i < result.length(); i++) {
                out.put((char) (RAW_BYTE + (in.get() & 0xFF)));
            }
        }
        return out.flip().toString();
    }

    static boolean isRawByte(int codePoint) {
        return codePoint >= RAW_BYTE && codePoint <= RAW_BYTE + 0xFF;
    }

    byte[] encode(String characters) {
        String marked = mark.isEmpty() ? characters : mark + characters;
        if (charset.equals(UTF_8)) {
            // Most files are ASCII, which has no raw bytes to search for.
            byte[] plain = marked.getBytes(UTF_8);
            if (plain.length == marked.length() && marked.equals(new String(plain, ISO_8859_1))) {
                return plain;
            }
        }
        ByteArrayOutputStream out = null;
        int from = 0;
        for (int at = 0; at < marked.length(); at++) {
            char c = marked.charAt(at);
            if (isRawByte(c) && (at == 0 || !Character.isHighSurrogate(marked.charAt(at - 1)))) {
                out = out == null ? new ByteArrayOutputStream() : out;
                out.writeBytes(marked.substring(from, at).getBytes(charset));
                out.write(c - RAW_BYTE);
                from = at + 1;
            }
        }
        byte[] rest = marked.substring(from).getBytes(charset);
        if (out == null) {
            return rest;
        }
        out.writeBytes(rest);
        return out.toByteArray();
    }

    /** Fails unless a new line can be written; characters that the old lines had can always stay. */
    void checkWritable(String line, List<Line> old) {
        if (!guessed && charset.name().startsWith("UTF-")) {
            return;
        }
        CharsetEncoder encoder = charset.newEncoder();
        for (int c : line.codePoints().filter(c -> c >= 0x80 && !isRawByte(c)).toArray()) {
            if (guessed && old.stream().noneMatch(was -> was.text().indexOf(c) >= 0)) {
                throw Text.needsEncoding();
            } else if (!encoder.canEncode(Character.toString(c))) {
                throw new Failure("the encoding " + charset + " has no '" + Character.toString(c) + "'");
            }
        }
    }
}
