package japply.resources.formats;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Chooses the lines of a key that a request is about, and the blocks that its section names. */
final class Scope {
    private static final int MOST_SHOWN = 12;

    private final LineFormat format;
    private final Request request;
    private final Text text;
    final Outline outline;

    Scope(LineFormat format, Request request, Text text) {
        this.format = format;
        this.request = request;
        this.text = text;
        this.outline = format.read(text, request);
    }

    boolean isOfKey(Assignment assignment) {
        return format.sameKey(assignment.key(), request.key());
    }

    /** The blocks with this path from the top; if there are none, those whose path ends in it. */
    List<Block> blocksNamed(List<String> names) {
        List<Block> found =
                outline.blocks().stream().filter(block -> endsIn(block, names)).toList();
        List<Block> fromTop = found.stream()
                .filter(block -> block.path().size() == names.size())
                .toList();
        return fromTop.isEmpty() ? found : fromTop;
    }

    private boolean endsIn(Block block, List<String> names) {
        Block step = block;
        for (int i = names.size() - 1; i >= 0; i--) {
            if (step == null || !format.isNamed(step, names.get(i))) {
                return false;
            }
            step = step.parent();
        }
        return true;
    }

    /** The key's live or commented lines in the request's section, or in the whole file if it names none. */
    List<Assignment> lines(boolean live) {
        List<String> names = request.blocks();
        List<Block> blocks = names == null || names.isEmpty() ? List.of() : blocksNamed(names);
        return outline.assignments().stream()
                .filter(line -> line.live() == live && isOfKey(line))
                .filter(line -> live || line.block() != null || names != null || format.allowsTopLevel(outline))
                .filter(line ->
                        names == null || (line.block() == null ? names.isEmpty() : blocks.contains(line.block())))
                .toList();
    }

    /** Narrows lines to those of the top level, or else of their one block. */
    List<Assignment> inOnePlace(List<Assignment> lines) {
        List<Assignment> top =
                lines.stream().filter(line -> line.block() == null).toList();
        if (request.multiple() && request.ensure() != Request.Ensure.PRESENT) {
            return lines;
        } else if (!top.isEmpty() && top.size() < lines.size() && request.ensure() != Request.Ensure.PRESENT) {
            // With only the top-level line gone, the next run would take the line in the block.
            throw new Failure(request.key() + " stands at the top level and in " + describe(blocksOf(lines))
                    + "; name one with section ('' is the top level), or say multiple: true for all");
        } else if (!top.isEmpty()) {
            return top;
        }
        List<Block> blocks = distinct(blocksOf(lines));
        if (blocks.size() > 1 && !(request.multiple() && lines.get(0).live())) {
            throw new Failure(request.key() + " stands in several sections: " + describe(blocks)
                    + "; name one with section" + (lines.get(0).live() ? ", or say multiple: true for all" : ""));
        }
        return lines;
    }

    private static List<Block> blocksOf(List<Assignment> lines) {
        return lines.stream()
                .map(Assignment::block)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The first of each set of blocks that the program reads as one. */
    List<Block> distinct(List<Block> blocks) {
        List<Block> found = new ArrayList<>();
        for (Block block : blocks) {
            if (!format.mergesBlocks()
                    || found.stream()
                            .noneMatch(other ->
                                    other.path().size() == block.path().size() && endsIn(other, block.names()))) {
                found.add(block);
            }
        }
        return found;
    }

    /** Of live lines that may be a list, those that the new value is meant for. */
    List<Assignment> meant(List<Assignment> lines) {
        boolean alike = lines.stream().map(Assignment::value).distinct().count() == 1;
        if (request.multiple()
                || lines.stream().allMatch(format::lastWins)
                || (alike && !format.isList(lines.get(0)))) {
            return lines;
        }
        String word = Assignment.firstWord(request.text());
        List<Assignment> same = lines.stream()
                .filter(line -> Assignment.firstWord(line.value()).equals(word))
                .toList();
        if (same.stream().map(Assignment::value).distinct().count() == 1) {
            return same;
        }
        List<Assignment> exact = same.stream().filter(this::holds).toList();
        if (!exact.isEmpty() && same.size() == lines.size() && word.equals(request.text())) {
            return exact;
        }
        throw new Failure(
                        request.key() + " may be a list, and " + (same.isEmpty() ? "none" : "more than one")
                                + " of its lines starts with the value's first word; multiple: true sets them all, and file_line adds a line")
                .withOutput(lines.stream()
                        .map(line -> "line " + (line.from() + 1) + ": "
                                + text.line(line.from()).strip() + "\n")
                        .collect(Collectors.joining()));
    }

    boolean holds(Assignment line) {
        return format.rewrite(text, line, request).equals(text.lines(line.from(), line.to()));
    }

    static String describe(List<Block> blocks) {
        return blocks.stream()
                        .limit(MOST_SHOWN)
                        .map(block -> "'" + String.join(" > ", block.names()) + "' (line " + (block.header() + 1) + ")")
                        .collect(Collectors.joining(", "))
                + (blocks.size() > MOST_SHOWN ? " and " + (blocks.size() - MOST_SHOWN) + " more" : "");
    }

    /** What the file says about all other keys. */
    List<List<Object>> others() {
        return outline.assignments().stream()
                .filter(line -> line.live() && !isOfKey(line))
                .map(line -> List.<Object>of(
                        line.block() == null ? List.of() : line.block().names(), line.key(), line.value()))
                .toList();
    }

    long liveCount() {
        return outline.assignments().stream()
                .filter(line -> line.live() && isOfKey(line))
                .count();
    }
}
