package japply.resources.formats;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.text.Lines;
import japply.resources.text.Span;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Describes a format of keys on lines. It only reads and spells; {@link LineEditor} decides which lines change. */
public interface LineFormat extends Format {
    /**
     * The file's blocks and assignments, live and commented. Other keys than the request's may be left out for speed,
     * but only those that are listed are checked after the edit.
     */
    Outline read(Text text, Request request);

    /**
     * The live lines that replace an assignment's, with the request's value. Where a live assignment already means that
     * value, they are the lines as they stand.
     */
    List<String> rewrite(Text text, Assignment old, Request request);

    /** The lines of a new assignment, with their indent. The block is null for the top level. */
    List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request);

    /** Whether the program takes the last of a key's lines. Otherwise, several lines may be a list. */
    boolean lastWins(Assignment assignment);

    /** Whether the key is a list even while it has one line, so that a line about another item is never overwritten. */
    default boolean isList(Assignment assignment) {
        return false;
    }

    default boolean sameKey(String one, String other) {
        return one.equals(other);
    }

    default boolean isNamed(Block block, String name) {
        return block.name().equals(name);
    }

    /** Whether blocks of the same name are read as one, as the sections of an INI file are. */
    default boolean mergesBlocks() {
        return false;
    }

    /** Whether a new key may stand outside every block of this file. */
    default boolean allowsTopLevel(Outline outline) {
        return true;
    }

    /** The line before which a new assignment goes: last in its block, or last in the file. */
    default int placeForNew(Text text, Outline outline, @Nullable Block block) {
        return block == null
                ? text.size()
                : new Span(block.header() + 1, Math.max(block.header() + 1, block.end()))
                        .afterLast(text, line -> !line.isBlank());
    }

    /** The text with a new assignment. The block is null for the top level. */
    default Text withNew(Text text, Outline outline, @Nullable Block block, Request request) {
        return text.insert(placeForNew(text, outline, block), newLines(text, outline, block, request));
    }

    /** The text with a new, empty block. The parent is null for the top level. */
    default Text addBlock(Text text, Outline outline, @Nullable Block parent, String name) {
        throw new Failure("there is no section '" + name + "', and japply makes none in this format");
    }

    /** What is left of an assignment's lines without it. */
    default List<String> without(Text text, Assignment old) {
        return List.of();
    }

    /** An assignment's lines as comments. */
    default List<String> commentedOut(Text text, Assignment old, Request request) {
        String mark = Objects.requireNonNullElse(request.commentPrefix(), commentMark());
        return text.lines(old.from(), old.to()).stream()
                .map(line -> Lines.indentOf(line) + mark + line.stripLeading())
                .toList();
    }

    default String commentMark() {
        return "#";
    }

    /** The live lines that a request is about, and that have its value. */
    default List<Assignment> linesAsAsked(Text text, Request request) {
        Scope scope = new Scope(this, request, text);
        return scope.inOnePlace(scope.lines(true)).stream().filter(scope::holds).toList();
    }

    @Override
    default Text edit(Text text, Request request, Editing editing) {
        return new LineEditor(this, request, editing).edit(text);
    }
}
