package japply.resources.formats.blocks;

import japply.resources.formats.Outline;
import japply.resources.text.Lines;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads statements that end in a semicolon and blocks in braces, however they are spread over lines. */
abstract class BraceReader {
    private static final int MOST_ON_A_LINE = 1000;

    final String all;
    final OutlineBuilder outline = new OutlineBuilder();

    /** The columns of the closing braces on each line. */
    final Map<Integer, List<Integer>> closers = new HashMap<>();

    private final int[] lineStarts;
    private final List<Span> words = new ArrayList<>();
    private int lastLine = -1;
    private int onLastLine;

    BraceReader(String all) {
        this.all = all;
        this.lineStarts = IntStream.rangeClosed(0, all.length())
                .filter(at -> at == 0 || all.charAt(at - 1) == '\n')
                .toArray();
    }

    /** Where the comment that starts here ends, or -1 if none starts here. */
    abstract int commentEnd(int at);

    /** Where the word that starts here ends. */
    abstract int wordEnd(int at);

    /** Looks at a comment that has its line to itself. */
    abstract void readComment(int line, String indent, String comment);

    /** Reads the words before a closing brace or the end of the file that no semicolon follows. */
    void unterminated(List<Span> statement, boolean atEnd) {
        throw OutlineBuilder.unreadable(lineOf(statement.get(0).from()), "this statement does not end in ';'");
    }

    /** Opens a block, and gives the place at which reading goes on. */
    int open(List<Span> header, int brace) {
        outline.open(
                header.stream().map(this::textOf).collect(Collectors.joining(" ")),
                lineOf(header.isEmpty() ? brace : header.get(0).from()));
        return brace + 1;
    }

    Outline read() {
        int at = 0;
        while (at < all.length()) {
            at = Character.isWhitespace(all.charAt(at)) ? at + 1 : readFrom(at);
        }
        if (!words.isEmpty()) {
            unterminated(words, true);
        }
        return outline.done();
    }

    private int readFrom(int at) {
        int next = commentEnd(at);
        if (next >= 0) {
            int line = lineOf(at);
            if (words.isEmpty() && Lines.skipBlanks(all, lineStarts[line]) == at && next == lineEnd(at)) {
                readComment(line, all.substring(lineStarts[line], at), all.substring(at, next));
            }
            return next;
        }
        next = at + 1;
        switch (all.charAt(at)) {
            case '{' -> next = open(words, at);
            case ';' -> {
                if (!words.isEmpty()) {
                    statement(words, at);
                }
            }
            case '}' -> {
                if (!words.isEmpty()) {
                    unterminated(words, false);
                }
                int line = lineOf(at);
                outline.close(line);
                closers.computeIfAbsent(line, key -> new ArrayList<>()).add(at - lineStarts[line]);
            }
            default -> {
                next = wordEnd(at);
                words.add(new Span(at, next));
                return next;
            }
        }
        words.clear();
        return next;
    }

    void statement(List<Span> statement, int terminator) {
        Span key = statement.get(0);
        add(
                key,
                statement.size() > 1 ? statement.get(1).from() : key.to(),
                Lines.last(statement).to(),
                terminator);
    }

    void add(Span key, int valueStart, int valueEnd, int terminator) {
        int first = lineOf(key.from());
        // Each statement keeps a copy of the rest of its line, so there must be a bound.
        onLastLine = first == lastLine ? onLastLine + 1 : 1;
        lastLine = first;
        if (onLastLine > MOST_ON_A_LINE) {
            throw OutlineBuilder.unreadable(first, "it has more than " + MOST_ON_A_LINE + " statements");
        }
        outline.add(
                first,
                lineOf(terminator) + 1,
                all.substring(lineStarts[first], key.from()),
                textOf(key),
                all.substring(key.to(), valueStart),
                all.substring(valueStart, valueEnd),
                all.substring(valueEnd, lineEnd(terminator)));
    }

    String textOf(Span span) {
        return all.substring(span.from(), span.to());
    }

    int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found : -found - 2;
    }

    int lineEnd(int offset) {
        int line = lineOf(offset);
        return line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : all.length();
    }
}
