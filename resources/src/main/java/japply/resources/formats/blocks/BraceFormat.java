package japply.resources.formats.blocks;

import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Request;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A format whose statements end in a semicolon, and so may share a line with others. */
abstract class BraceFormat extends BlockFormat {
    abstract BraceReader reader(String all);

    @Override
    public Outline read(Text text, Request request) {
        return reader(text.joined()).read();
    }

    @Override
    String terminator() {
        return ";";
    }

    @Override
    public Text withNew(Text text, Outline outline, @Nullable Block block, Request request) {
        if (block != null) {
            int brace = closingColumn(text, outline, block);
            String line = text.line(block.end());
            String before = line.substring(0, brace).stripTrailing();
            if (!before.isEmpty()) {
                return text.set(block.end(), before + " " + statement(request) + " " + line.substring(brace));
            }
        }
        return super.withNew(text, outline, block, request);
    }

    /** Of the blocks that end on one line, those inside this one and those before it close first. */
    private int closingColumn(Text text, Outline outline, Block block) {
        List<Block> blocks = outline.blocks();
        int own = blocks.indexOf(block);
        long earlier = IntStream.range(0, blocks.size())
                .filter(i -> i != own && blocks.get(i).end() == block.end())
                .filter(i -> i < own
                        ? !block.path().contains(blocks.get(i))
                        : blocks.get(i).path().contains(block))
                .count();
        BraceReader reader = reader(text.joined());
        reader.read();
        return Objects.requireNonNull(reader.closers.get(block.end())).get((int) earlier);
    }

    @Override
    public List<String> without(Text text, Assignment old) {
        String rest = old.trailer().substring(terminatorEnd(old)).stripLeading();
        if (hasCode(rest)) {
            return List.of(old.indent() + rest);
        }
        return old.indent().isBlank() ? List.of() : List.of((old.indent() + rest).stripTrailing());
    }

    /** A statement that shares its line moves to a line of its own, so that the comment hides nothing else. */
    @Override
    public List<String> commentedOut(Text text, Assignment old, Request request) {
        String rest = old.trailer().substring(terminatorEnd(old));
        String whole = String.join("\n", text.lines(old.from(), old.to()));
        String statement = whole.substring(old.indent().length(), whole.length() - (hasCode(rest) ? rest.length() : 0));
        String indent = Lines.indentOf(whole);
        String mark = Objects.requireNonNullElse(request.commentPrefix(), commentMark());
        List<String> lines = new ArrayList<>();
        if (!old.indent().isBlank()) {
            lines.add(old.indent().stripTrailing());
        }
        (indent + statement).lines().forEach(line -> lines.add(Lines.indentOf(line) + mark + line.stripLeading()));
        if (hasCode(rest)) {
            lines.add(indent + rest.stripLeading());
        }
        return lines;
    }

    private boolean hasCode(String rest) {
        return !rest.isBlank() && !rest.strip().startsWith("#") && !rest.strip().startsWith(commentMark());
    }

    /** Where in an assignment's trailer its semicolon ends; 0 if it has none. */
    private int terminatorEnd(Assignment old) {
        String trailer = old.trailer();
        BraceReader reader = reader(trailer);
        int at = 0;
        while (at < trailer.length() && (Character.isWhitespace(trailer.charAt(at)) || reader.commentEnd(at) >= 0)) {
            at = Math.max(at + 1, reader.commentEnd(at));
        }
        return trailer.startsWith(";", at) ? at + 1 : 0;
    }
}
