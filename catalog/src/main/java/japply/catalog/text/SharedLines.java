package japply.catalog.text;

/** Counts the lines that two texts have in common. A chunk that both hold is passed over unread. */
final class SharedLines {
    private SharedLines() {}

    /** How many lines at the start are the same, endings included. */
    static int atStart(Text one, Text other) {
        int most = Math.min(one.chunks.size(), other.chunks.size());
        int chunk = 0;
        while (chunk < most && one.chunks.get(chunk) == other.chunks.get(chunk)) {
            chunk++;
        }
        int same = one.starts[chunk];
        while (same < one.size() && same < other.size()) {
            int mine = one.chunkOf(same);
            int theirs = other.chunkOf(same);
            Line[] lines = one.chunks.get(mine).lines();
            Line[] otherLines = other.chunks.get(theirs).lines();
            for (int i = same - one.starts[mine], j = same - other.starts[theirs];
                    i < lines.length && j < otherLines.length;
                    i++, j++, same++) {
                if (!lines[i].sameAs(otherLines[j])) {
                    return same;
                }
            }
        }
        return same;
    }

    /** How many lines at the end are the same, up to {@code most}. */
    static int atEnd(Text one, Text other, int most) {
        int mine = one.chunks.size();
        int theirs = other.chunks.size();
        while (mine > 0 && theirs > 0 && one.chunks.get(mine - 1) == other.chunks.get(theirs - 1)) {
            mine--;
            theirs--;
        }
        int same = Math.min(most, one.size() - one.starts[mine]);
        while (same < most) {
            int last = one.size() - 1 - same;
            int otherLast = other.size() - 1 - same;
            mine = one.chunkOf(last);
            theirs = other.chunkOf(otherLast);
            Line[] lines = one.chunks.get(mine).lines();
            Line[] otherLines = other.chunks.get(theirs).lines();
            for (int i = last - one.starts[mine], j = otherLast - other.starts[theirs];
                    i >= 0 && j >= 0 && same < most;
                    i--, j--, same++) {
                if (!lines[i].sameAs(otherLines[j])) {
                    return same;
                }
            }
        }
        return same;
    }
}
