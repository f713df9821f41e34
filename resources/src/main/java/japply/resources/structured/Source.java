package japply.resources.structured;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A file's characters, with {@code \n} for each line ending, and ways to look around a place in them. */
record Source(String text) {
    int length() {
        return text.length();
    }

    String part(int from, int to) {
        return text.substring(from, to);
    }

    boolean has(int place, String expected) {
        return text.startsWith(expected, place);
    }

    /** The number of a place's line, counted from 1. */
    int line(int place) {
        int line = 1;
        for (int at = text.indexOf('\n'); at >= 0 && at < place; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        return line;
    }

    int lineStart(int place) {
        return text.lastIndexOf('\n', place - 1) + 1;
    }

    int lineEnd(int place) {
        int end = text.indexOf('\n', place);
        return end < 0 ? length() : end;
    }

    int nextLine(int place) {
        return Math.min(length(), lineEnd(place) + 1);
    }

    /** A place in the last line. */
    int lastLine() {
        return text.endsWith("\n") ? length() - 1 : length();
    }

    int column(int place) {
        return place - lineStart(place);
    }

    String indent(int place) {
        return part(lineStart(place), skipBlanks(lineStart(place)));
    }

    boolean startsLine(int place) {
        return skipBlanks(lineStart(place)) >= place;
    }

    /** Whether only blanks and comments follow in the line. */
    boolean endsLine(int place) {
        int end = lineEnd(place);
        return new Source(part(place, end) + "\n").skipGap(0) == end - place + 1;
    }

    int skipBlanks(int place) {
        int at = place;
        while (has(at, " ") || has(at, "\t")) {
            at++;
        }
        return at;
    }

    /** Skips the white space and the comments between two tokens. */
    int skipGap(int place) {
        int at = place;
        while (at < length()) {
            if (has(at, "#") || has(at, "//")) {
                at = lineEnd(at);
            } else if (has(at, "/*") && text.indexOf("*/", at + 2) >= 0) {
                at = text.indexOf("*/", at + 2) + 2;
            } else if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else {
                break;
            }
        }
        return at;
    }

    /** What stands for the whole lines of a stretch once they are removed or, with a mark, turned into comments. */
    Splice without(int from, int to, @Nullable String mark) {
        StringBuilder kept = new StringBuilder();
        for (int at = lineStart(from); mark != null && at < nextLine(to); at = nextLine(at)) {
            int split = Math.min(skipBlanks(at), at + column(from));
            kept.append(text, at, split)
                    .append(split == lineEnd(at) ? "" : mark)
                    .append(text, split, nextLine(at));
        }
        return Splice.of(lineStart(from), nextLine(to), kept.toString());
    }

    /** Turns the places of a parser that counts code points into places here. */
    IntUnaryOperator fromCodePoints() {
        int count = text.codePointCount(0, length());
        if (count == length()) {
            return place -> place;
        }
        int[] places = new int[count + 1];
        for (int i = 1; i <= count; i++) {
            places[i] = text.offsetByCodePoints(places[i - 1], 1);
        }
        return place -> places[place];
    }
}
