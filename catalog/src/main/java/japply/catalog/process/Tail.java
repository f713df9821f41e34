package japply.catalog.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** The last bytes of a command's output. */
final class Tail {
    private static final int MOST = 64 * 1024;

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private long total;

    void add(byte[] bytes, int count) {
        total += count;
        kept.write(bytes, 0, count);
        if (kept.size() > 4 * MOST) {
            byte[] all = kept.toByteArray();
            kept.reset();
            kept.write(all, all.length - MOST, MOST);
        }
    }

    @Override
    public String toString() {
        if (total <= MOST) {
            return kept.toString(UTF_8);
        }
        String tail = new String(kept.toByteArray(), kept.size() - MOST, MOST, UTF_8);
        // The cut-off first line is dropped, because it may hold the end of a secret that could no longer be recognised
        // and hidden.
        int firstBreak = tail.indexOf('\n');
        int start = firstBreak >= 0 && firstBreak < MOST / 2 ? firstBreak + 1 : tail.length() / 8;
        return "[the last part of " + total + " bytes]\n" + tail.substring(start);
    }
}
