package japply.catalog.text;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stretch of lines that successive versions of a text share, so an edit costs a chunk and not the file. */
final class Chunk {
    static final int SIZE = 128;

    /** Building an index costs more than one search, so a chunk is only indexed after this many searches. */
    private static final int SCANS_BEFORE_INDEXING = 4;

    /** Each run of three characters in the chunk sets one of this many bits. */
    private static final int TRIPLE_BITS = 4096;

    final int size;

    /** Where its lines are, if it is an untouched part of a large file. They are then decoded only while in use. */
    final LargeText.@Nullable Part part;

    private final Line @Nullable [] kept;
    private @Nullable WeakReference<Line[]> decoded;
    private int scans;
    private @Nullable IdentityHashMap<LineKey, long[]> indexes;
    private @Nullable BitSet triples;

    Chunk(List<Line> lines) {
        this.kept = lines.toArray(new Line[0]);
        this.size = lines.size();
        this.part = null;
    }

    Chunk(LargeText.Part part, int size) {
        this.kept = null;
        this.size = size;
        this.part = part;
    }

    Line[] lines() {
        Line[] lines = kept != null ? kept : decoded == null ? null : decoded.get();
        if (lines == null) {
            lines = Objects.requireNonNull(part).lines();
            decoded = new WeakReference<>(lines);
        }
        return lines;
    }

    /** Adds its lines with their own endings, or with {@code \n} for each. */
    void appendTo(StringBuilder all, boolean ownEndings) {
        for (Line line : lines()) {
            all.append(line.text()).append(ownEndings || !line.isTerminated() ? line.ending() : "\n");
        }
    }

    /** Adds the numbers of the lines that have this text in them, counting from {@code first}. */
    void findText(String text, int first, List<Integer> found) {
        if (scans < SCANS_BEFORE_INDEXING) {
            scans++;
        } else if (!mayHave(text)) {
            return;
        }
        Line[] lines = lines();
        for (int i = 0; i < size; i++) {
            if (lines[i].text().contains(text)) {
                found.add(first + i);
            }
        }
    }

    private boolean mayHave(String text) {
        if (triples == null) {
            triples = new BitSet(TRIPLE_BITS);
            for (Line line : lines()) {
                for (int at = 2; at < line.text().length(); at++) {
                    triples.set(tripleEndingAt(line.text(), at));
                }
            }
        }
        for (int at = text.length() - 1; at >= 2; at--) {
            if (!triples.get(tripleEndingAt(text, at))) {
                return false;
            }
        }
        return true;
    }

    private static int tripleEndingAt(String text, int at) {
        return ((text.charAt(at - 2) * 131 + text.charAt(at - 1)) * 13 + text.charAt(at)) & (TRIPLE_BITS - 1);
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
            Line[] lines = lines();
            for (int i = 0; i < size; i++) {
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
            if (key.isKeyOf(value, lines()[i].text())) {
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
            Line[] lines = lines();
            index = new long[size];
            for (int i = 0; i < lines.length; i++) {
                index[i] = (long) key.of(lines[i].text()).hashCode() << 32 | i;
            }
            Arrays.sort(index);
            indexes.put(key, index);
        }
        return index;
    }
}
