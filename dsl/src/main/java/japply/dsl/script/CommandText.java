package japply.dsl.script;

import groovy.lang.Closure;
import groovy.lang.GString;
import japply.catalog.BadValue;
import japply.catalog.Secrets;
import japply.catalog.schema.Interpolated;
import japply.catalog.schema.Raw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.FormatHelper;
import org.codehaus.groovy.runtime.GStringImpl;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * A command that is being joined or trimmed. Groovy itself works out the text, so it is the same as anywhere else; this
 * class keeps track of which characters came from a value. The compiler calls the public methods.
 */
public final class CommandText {
    private static final Pattern LINE = Pattern.compile("([^\\r\\n]*)(\\r\\n|\\r|\\n|\\z)");

    /** A stretch of the text: code, or else what is left of {@code value}. */
    private record Piece(
            String text, boolean isCode, @Nullable Object value) {}

    private final List<Piece> pieces;

    /** Groovy's {@code stripIndent} differs between a plain and an interpolated string. */
    private final boolean isPlain;

    private CommandText(List<Piece> pieces, boolean isPlain) {
        this.pieces = pieces;
        this.isPlain = isPlain;
    }

    private static CommandText of(Object text) {
        if (text instanceof CommandText known) {
            return known;
        }
        List<Piece> pieces = new ArrayList<>();
        addCode(text, pieces);
        return new CommandText(pieces, text instanceof String);
    }

    private static void addCode(Object code, List<Piece> pieces) {
        if (code instanceof GString string) {
            addParts(List.of(string.getStrings()), Arrays.asList(string.getValues()), pieces);
        } else if (code instanceof Interpolated string) {
            addParts(string.literals(), string.values(), pieces);
        } else {
            pieces.add(new Piece(code.toString(), true, null));
        }
    }

    private static void addParts(List<String> literals, List<?> values, List<Piece> pieces) {
        for (int i = 0; i < Math.max(literals.size(), values.size()); i++) {
            addCode(i < literals.size() ? literals.get(i) : "", pieces);
            if (i < values.size()) {
                Object value = values.get(i) instanceof Closure<?> lazy && lazy.getMaximumNumberOfParameters() == 0
                        ? lazy.call()
                        : values.get(i);
                if (value instanceof Raw raw) {
                    addCode(raw.code(), pieces);
                } else {
                    pieces.add(new Piece(FormatHelper.toString(value), false, value));
                }
            }
        }
    }

    public static Object join(Object script, Object left, Object right) {
        CommandText first = of(left);
        List<Piece> pieces = new ArrayList<>(first.pieces);
        pieces.addAll(of(right).pieces);
        return new CommandText(pieces, first.isPlain);
    }

    /** Applies a method that only takes characters from the ends of the text, or of its lines. */
    public static Object cut(Object script, Object text, String method, Object arguments) {
        CommandText whole = of(text);
        String before = whole.pieces.stream().map(Piece::text).collect(Collectors.joining());
        Object receiver = whole.isPlain ? before : new GStringImpl(new Object[0], new String[] {before});
        Object result = InvokerHelper.invokeMethod(receiver, method, ((List<?>) arguments).toArray());
        String after = result.toString();
        int start = method.equals("stripLeading") ? before.length() - after.length() : before.indexOf(after);
        int[] origins = method.equals("stripIndent") || method.equals("stripMargin")
                ? originsByLine(before, after)
                : IntStream.range(start, start + after.length()).toArray();
        List<Piece> pieces = new ArrayList<>();
        int end = 0;
        int next = 0;
        for (Piece piece : whole.pieces) {
            end += piece.text.length();
            int from = next;
            while (next < origins.length && origins[next] < end) {
                next++;
            }
            pieces.add(shortened(piece, after.substring(from, next), script));
        }
        pieces.add(new Piece(after.substring(next), true, null));
        return new CommandText(pieces, result instanceof String);
    }

    /** For each character of {@code after}, where it stood in {@code before}. */
    private static int[] originsByLine(String before, String after) {
        int[] origins = new int[after.length()];
        Matcher old = LINE.matcher(before);
        Matcher line = LINE.matcher(after);
        while (line.find() && line.start() < after.length()) {
            int column = old.find() ? old.group(1).lastIndexOf(line.group(1)) : -1;
            if (column < 0) {
                throw new BadValue(
                        "japply cannot tell the values from the code once this command is stripped",
                        "pass the values in environment: or stdin:");
            }
            for (int i = line.start(); i < line.end(); i++) {
                origins[i] = i < line.end(1) ? old.start() + column + i - line.start() : old.end(1);
            }
        }
        return origins;
    }

    private static Piece shortened(Piece piece, String rest, Object script) {
        if (rest.equals(piece.text)) {
            return piece;
        } else if (!piece.isCode) {
            Secrets secrets = ManifestScript.contextOf(script).secrets();
            if (!rest.isBlank()
                    && !secrets.within(piece.text).isEmpty()
                    && secrets.within(rest).isEmpty()) {
                secrets.add(rest);
            }
        }
        return new Piece(rest, piece.isCode, rest);
    }

    public static GString finish(Object script, Object text) {
        List<String> literals = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        StringBuilder code = new StringBuilder();
        for (Piece piece : of(text).pieces) {
            if (piece.isCode) {
                code.append(piece.text);
            } else {
                literals.add(code.toString());
                code.setLength(0);
                values.add(piece.value);
            }
        }
        literals.add(code.toString());
        return new GStringImpl(values.toArray(), literals.toArray(new String[0]));
    }
}
