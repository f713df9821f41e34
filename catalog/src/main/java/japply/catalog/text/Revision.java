package japply.catalog.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Collects changes to a text and makes them in one pass. It also decides which ending each new line gets. */
public final class Revision {
    private record Splice(int from, int to, List<Line> lines) implements Comparable<Splice> {
        @Override
        public int compareTo(Splice other) {
            return from == other.from ? Integer.compare(to, other.to) : Integer.compare(from, other.from);
        }
    }

    private final Text text;
    private final List<Splice> splices = new ArrayList<>();

    Revision(Text text) {
        this.text = text;
    }

    public Revision set(int index, String line) {
        return replace(index, index + 1, List.of(line));
    }

    public Revision insert(int index, List<String> lines) {
        return replace(index, index, lines);
    }

    public Revision remove(int index) {
        return replace(index, index + 1, List.of());
    }

    /** Replaces the lines from {@code from} up to {@code to}. Stretches must not overlap. */
    public Revision replace(int from, int to, List<String> lines) {
        if (text.lines(from, to).equals(lines)) {
            return this;
        }
        List<Line> old = new ArrayList<>();
        for (int i = from; i < to; i++) {
            old.add(text.at(i));
        }
        List<Line> fresh = new ArrayList<>();
        for (String line : lines) {
            Line was = fresh.size() < old.size() ? old.get(fresh.size()) : new Line("", "");
            if (fresh.size() < old.size() && was.text().equals(line)) {
                fresh.add(was);
            } else {
                text.encoding.checkWritable(line, old);
                fresh.add(new Line(line, was.isTerminated() ? was.ending() : text.usualEnding));
            }
        }
        splices.add(new Splice(from, to, fresh));
        return this;
    }

    /** The changed text, or the very same text when nothing was changed. */
    public Text done() {
        if (splices.isEmpty()) {
            return text;
        }
        Collections.sort(splices);
        List<Chunk> chunks = new ArrayList<>(text.chunks.size() + 1);
        List<Line> loose = new ArrayList<>();
        int next = 0;
        for (Splice splice : splices) {
            // The line before a splice is copied rather than shared: it may need a line ending, and the new lines join
            // its chunk.
            int lastKept = Math.max(next, splice.from() - 1);
            keep(next, lastKept, chunks, loose);
            for (int i = lastKept; i < splice.from(); i++) {
                add(text.at(i), loose);
            }
            for (Line line : splice.lines()) {
                add(line, loose);
            }
            next = Math.max(next, splice.to());
        }
        keep(next, text.size(), chunks, loose);
        Chunk.cut(loose, chunks);
        Text revised = new Text(text.encoding, text.usualEnding, chunks);
        revised.keep(text.reading());
        return revised.sameAs(text) ? text : revised;
    }

    private void keep(int from, int to, List<Chunk> chunks, List<Line> loose) {
        int index = from;
        for (int c = text.chunkOf(from); index < to; c++) {
            Chunk chunk = text.chunks.get(c);
            if (index == text.starts[c] && text.starts[c + 1] <= to) {
                Chunk.cut(loose, chunks);
                loose.clear();
                chunks.add(chunk);
                index += chunk.size;
            }
            int end = Math.min(to, text.starts[c + 1]);
            if (index < end) {
                // Only the first line follows one that may lack its ending.
                Line[] lines = chunk.lines();
                add(lines[index - text.starts[c]], loose);
                loose.addAll(
                        Arrays.asList(Arrays.copyOfRange(lines, index - text.starts[c] + 1, end - text.starts[c])));
                index = end;
            }
        }
    }

    private void add(Line line, List<Line> loose) {
        int last = loose.size() - 1;
        if (last >= 0 && !loose.get(last).ending().endsWith("\n") && !text.usualEnding.equals("\r")) {
            Line open = loose.get(last);
            loose.set(last, new Line(open.text(), open.isTerminated() ? open.ending() + "\n" : text.usualEnding));
        } else if (last >= 0 && !loose.get(last).isTerminated()) {
            loose.set(last, new Line(loose.get(last).text(), text.usualEnding));
        }
        loose.add(line);
    }
}
