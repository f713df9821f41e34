package japply.catalog.text;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of lines that successive versions of a text share, so an edit costs a chunk and not the file. */
final class Chunk {
    static final int SIZE = 128;

    /** Building an index costs more than one search, so a chunk is only indexed after this many searches. */
    private static final int SCANS_BEFORE_INDEXING = 4;

    final Line[] lines;
    private int scans;
    private @Nullable IdentityHashMap<LineKey, long[]> indexes;

    Chunk(List<Line> lines) {
        this.lines = lines.toArray(new Line[0]);
    }

    static void cut(List<Line> lines, List<Chunk> into) {
        int pieces = (lines.size() + SIZE - 1) / SIZE;
        for (long piece = 0; piece < pieces; piece++) {
            int from = (int) (piece * lines.size() / pieces);
            into.add(new Chunk(lines.subList(from, (int) ((piece + 1) * lines.size() / pieces))));
        }
    }

    /** Adds the numbers of the lines that have this key, counting from {@code first}. */
    void find(LineKey key, String value, int first, List<Integer> found) {
        if (scans < SCANS_BEFORE_INDEXING) {
            scans++;
            for (int i = 0; i < lines.length; i++) {
                if (key.isKeyOf(value, lines[i].text())) {
                    found.add(first + i);
                }
            }
            return;
        }
        long[] index = index(key);
        int hash = value.hashCode();
        int at = Arrays.binarySearch(index, (long) hash << 32);
        for (at = at < 0 ? -at - 1 : at; at < index.length && index[at] >> 32 == hash; at++) {
            int i = (int) index[at];
            if (key.isKeyOf(value, lines[i].text())) {
                found.add(first + i);
            }
        }
    }

    /**
     * A sorted index in which each entry has a line's hash in its high bits and the line's position in its low bits.
     */
    private long[] index(LineKey key) {
        if (indexes == null) {
            indexes = new IdentityHashMap<>(4);
        }
        long[] index = indexes.get(key);
        if (index == null) {
            index = new long[lines.length];
            for (int i = 0; i < lines.length; i++) {
                index[i] = (long) key.of(lines[i].text()).hashCode() << 32 | i;
            }
            Arrays.sort(index);
            indexes.put(key, index);
        }
        return index;
    }
}
