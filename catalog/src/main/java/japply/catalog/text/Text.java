package japply.catalog.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Failure;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A file's content as lines, counted from 0. It is immutable and lossless: editors see no line endings, marks or
 * encodings, and whatever they leave alone keeps its bytes.
 */
public final class Text {
    final Encoding encoding;
    final String usualEnding;
    final List<Chunk> chunks;

    /** The number of each chunk's first line, and last the number of lines. */
    final int[] starts;

    private @Nullable Reading reading;

    Text(Encoding encoding, String usualEnding, List<Chunk> chunks) {
        this.encoding = encoding;
        this.usualEnding = usualEnding;
        this.chunks = chunks;
        this.starts = new int[chunks.size() + 1];
        for (int i = 0; i < chunks.size(); i++) {
            starts[i + 1] = starts[i] + chunks.get(i).size;
        }
    }

    /** Reads bytes; a byte-order mark wins over the declared charset, and without either UTF-8 is tried. */
    public static Text decode(byte[] bytes, @Nullable Charset declared) {
        return TextReader.decode(bytes, declared);
    }

    public static Text of(String characters) {
        return TextReader.split(characters, new Encoding(UTF_8, "", false));
    }

    /** The lines of a value from a manifest. A final newline ends the last line and starts no other. */
    public static List<String> linesOf(String value) {
        return value.indexOf('\n') < 0 && value.indexOf('\r') < 0
                ? List.of(value)
                : of(value).lines();
    }

    public static Failure needsEncoding() {
        return new Failure("the file is not UTF-8, so text that is not ASCII needs its encoding,"
                + " such as encoding: 'iso-8859-1'");
    }

    /** The latest reading of this text, or of a text that it was made from. */
    public @Nullable Reading reading() {
        return reading;
    }

    public void keep(@Nullable Reading latest) {
        reading = latest;
    }

    public boolean hasUnknownEncoding() {
        return encoding.guessed();
    }

    public byte[] bytes() {
        for (Chunk chunk : chunks) {
            if (chunk.part != null) {
                return LargeText.bytesOf(this);
            }
        }
        return encoding.encode(characters());
    }

    /** All lines with their own endings, and without a byte-order mark. */
    public String characters() {
        return join(true);
    }

    /** All lines, with {@code \n} for each ending. */
    public String joined() {
        return join(false);
    }

    private String join(boolean ownEndings) {
        StringBuilder all = new StringBuilder();
        for (Chunk chunk : chunks) {
            chunk.appendTo(all, ownEndings);
        }
        return all.toString();
    }

    public int size() {
        return starts[chunks.size()];
    }

    public String line(int index) {
        return at(index).text();
    }

    Line at(int index) {
        int chunk = chunkOf(Objects.checkIndex(index, size()));
        return chunks.get(chunk).lines()[index - starts[chunk]];
    }

    int chunkOf(int index) {
        int found = Arrays.binarySearch(starts, index);
        return found >= 0 ? found : -found - 2;
    }

    public List<String> lines() {
        return lines(0, size());
    }

    public List<String> lines(int from, int to) {
        List<String> lines = new ArrayList<>(to - from);
        for (int i = from; i < to; i++) {
            lines.add(line(i));
        }
        return lines;
    }

    public List<Integer> where(Predicate<String> test) {
        List<Integer> found = new ArrayList<>();
        int index = 0;
        for (Chunk chunk : chunks) {
            for (Line line : chunk.lines()) {
                if (test.test(line.text())) {
                    found.add(index);
                }
                index++;
            }
        }
        return found;
    }

    /** The lines that have this key; asked often, it answers from an index. */
    public List<Integer> where(LineKey key, String value) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < chunks.size(); i++) {
            chunks.get(i).find(key, value, starts[i], found);
        }
        return found;
    }

    /** The lines that have this text in them; asked often, it passes over most lines unread. */
    public List<Integer> whereText(String text) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < chunks.size(); i++) {
            chunks.get(i).findText(text, starts[i], found);
        }
        return found;
    }

    /** Where these consecutive lines start, each time they occur without overlap. */
    public List<Integer> runsOf(List<String> run) {
        List<Integer> found = new ArrayList<>();
        int free = 0;
        for (int start : where(LineKey.WHOLE_LINE, run.get(0))) {
            if (start >= free && holds(start, run)) {
                found.add(start);
                free = start + run.size();
            }
        }
        return found;
    }

    public boolean holds(int start, List<String> run) {
        return start + run.size() <= size() && lines(start, start + run.size()).equals(run);
    }

    /** Starts several changes, all addressed by this text's line numbers. */
    public Revision revise() {
        return new Revision(this);
    }

    public Text replace(int from, int to, List<String> lines) {
        return revise().replace(from, to, lines).done();
    }

    public Text set(int index, String line) {
        return revise().set(index, line).done();
    }

    public Text insert(int index, List<String> lines) {
        return replace(index, index, lines);
    }

    public Text append(List<String> lines) {
        return insert(size(), lines);
    }

    public Text remove(List<Integer> indexes) {
        Revision revision = revise();
        for (int index : indexes) {
            revision.remove(index);
        }
        return revision.done();
    }

    public Text rewrite(List<Integer> indexes, UnaryOperator<String> change) {
        Revision revision = revise();
        for (int index : indexes) {
            revision.set(index, change.apply(line(index)));
        }
        return revision.done();
    }

    /** Makes this text read as {@code lines}, touching only the lines that differ. */
    public Text withLines(List<String> lines) {
        return withLines(0, size(), lines);
    }

    /** Makes a stretch of this text read as {@code lines}, touching only the lines that differ. */
    public Text withLines(int from, int to, List<String> lines) {
        Revision revision = revise();
        for (Delta delta : Delta.between(lines(from, to), lines)) {
            revision.replace(from + delta.from(), from + delta.to(), lines.subList(delta.newFrom(), delta.newTo()));
        }
        return revision.done();
    }

    /** Makes this text read as {@code joined} does, whose last line may lack an ending. Lines that stay keep their bytes. */
    public Text withJoined(String joined) {
        return withLines(of(joined).lines()).withLastEnding(joined.endsWith("\n") || joined.endsWith("\r"));
    }

    public boolean hasLastEnding() {
        return size() > 0 && at(size() - 1).isTerminated();
    }

    /** The same text, with or without an ending on its last line. */
    public Text withLastEnding(boolean terminated) {
        if (size() == 0 || at(size() - 1).isTerminated() == terminated) {
            return this;
        }
        List<Chunk> fresh = new ArrayList<>(chunks);
        List<Line> last = new ArrayList<>(List.of(fresh.remove(fresh.size() - 1).lines()));
        last.add(new Line(last.remove(last.size() - 1).text(), terminated ? usualEnding : ""));
        Chunk.cut(last, fresh);
        return new Text(encoding, usualEnding, fresh);
    }

    public boolean sameAs(Text other) {
        return size() == other.size() && SharedLines.atStart(this, other) == size();
    }
}
