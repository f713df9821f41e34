package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.text.KeyLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Collects a file's outline while it is read, and tracks which blocks are open and which are commented out. */
final class OutlineBuilder {
    private static final int DEEPEST = 100;
    private static final int TOP = -1;

    private record Opened(int parent, String name, int header, int commentedAround) {}

    private record Found(int block, Assignment assignment) {}

    private final List<Opened> opened = new ArrayList<>();
    private final Map<Integer, Integer> ends = new HashMap<>();
    private final List<Found> found = new ArrayList<>();
    private int current = TOP;
    private int depth;
    private int commentedDepth;

    static Failure unreadable(int line, String why) {
        return new Failure("line " + (line + 1) + ": " + why);
    }

    void open(String name, int line) {
        if (++depth > DEEPEST) {
            throw unreadable(line, "blocks are nested more than " + DEEPEST + " levels deep");
        }
        opened.add(new Opened(current, name.strip().replaceAll("\\s+", " "), line, commentedDepth));
        current = opened.size() - 1;
    }

    /** Closes the innermost block, and gives its name. */
    String close(int line) {
        if (current == TOP) {
            throw unreadable(line, "this closes a block, but none is open");
        }
        Opened block = opened.get(current);
        ends.put(current, line);
        current = block.parent();
        commentedDepth = block.commentedAround();
        depth--;
        return block.name();
    }

    boolean inBlock() {
        return current != TOP;
    }

    /** Notes a comment that opens blocks, or closes them if the number is negative. */
    void commentOpens(int blocks) {
        commentedDepth = Math.max(0, commentedDepth + blocks);
    }

    void countBracesOf(String comment) {
        commentOpens(comment.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum());
    }

    void add(int from, int to, String indent, String key, String separator, String value, String trailer) {
        found.add(new Found(current, new Assignment(from, to, true, null, indent, key, separator, value, trailer)));
    }

    /** Notes a commented line, unless it belongs to a block that is commented out. */
    void addCommented(KeyLine line) {
        if (commentedDepth == 0) {
            int at = line.index();
            found.add(new Found(
                    current,
                    new Assignment(
                            at,
                            at + 1,
                            false,
                            null,
                            line.indent(),
                            line.key(),
                            line.separator(),
                            line.value(),
                            line.trailer())));
        }
    }

    Outline done() {
        if (current != TOP) {
            throw unreadable(
                    opened.get(current).header(),
                    "the block '" + opened.get(current).name() + "' is never closed");
        }
        List<Block> blocks = new ArrayList<>();
        for (Opened block : opened) {
            Block parent = block.parent() == TOP ? null : blocks.get(block.parent());
            blocks.add(
                    new Block(parent, block.name(), block.header(), Objects.requireNonNull(ends.get(blocks.size()))));
        }
        List<Assignment> assignments = new ArrayList<>();
        for (Found each : found) {
            assignments.add(each.assignment().in(each.block() == TOP ? null : blocks.get(each.block())));
        }
        return new Outline(assignments, blocks);
    }
}
