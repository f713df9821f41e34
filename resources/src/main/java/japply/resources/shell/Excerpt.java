package japply.resources.shell;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.shell.ShellParser.Word;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The lines of a script that bear on some variables. It cuts the script only where nothing is open, so a shell reads
 * these lines alone as it reads them in the whole.
 */
final class Excerpt {
    private static final String ENTANGLED = " ";
    private static final int LINES_AT_ONCE = 64;

    /** An index pays off over many edits, but for more lines than this it takes too much memory. */
    private static final int MOST_INDEXED = 1_000_000;

    /** The variable that a line is about, if the line leaves nothing open and does nothing else. */
    private static final LineKey SUBJECT = Excerpt::subjectOf;

    /** The numbers of the lines, in order. */
    final List<Integer> lines = new ArrayList<>();

    /** The lines that read another script, wherever they stand. */
    final List<Integer> sourcingLines = new ArrayList<>();

    private final Text text;
    private final Set<String> names;
    private int closingExit = -1;

    Excerpt(Text text, Set<String> names) {
        this.text = text;
        this.names = names;
        int free = 0;
        for (int start : candidates()) {
            if (LaterScripts.mayBeReadBy(text.line(start))) {
                sourcingLines.add(start);
            }
            if (start < free) {
                continue;
            }
            passOver(free, start);
            if (subjectOf(text.line(start)).equals(ENTANGLED)) {
                free = readFrom(start);
            } else {
                lines.add(start);
                passOver(start, start + 1);
                free = start + 1;
            }
        }
        passOver(free, text.size());
    }

    /** The lines that are about one of the variables, and those that only a parser can judge. */
    private List<Integer> candidates() {
        Set<String> subjects = new HashSet<>(names);
        subjects.add(ENTANGLED);
        if (text.size() > MOST_INDEXED) {
            return text.where(line -> subjects.contains(subjectOf(line)));
        }
        List<Integer> found = new ArrayList<>();
        subjects.forEach(subject -> found.addAll(text.where(SUBJECT, subject)));
        Collections.sort(found);
        return found;
    }

    String script() {
        StringBuilder script = new StringBuilder();
        lines.forEach(index -> script.append(text.line(index)).append('\n'));
        return script.toString();
    }

    /** Where a line that is to run last goes: before a closing {@code exit}. */
    int end() {
        return closingExit < 0 ? text.size() : closingExit;
    }

    /** An assignment among these simple lines shows that an {@code exit} above it does not close the script. */
    private void passOver(int from, int to) {
        for (int index = from; index < to && closingExit >= 0; index++) {
            String line = text.line(index);
            if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
                closingExit = -1;
            }
        }
    }

    /** Parses from a line on, at least until nothing is open any more. Returns the line after those that it took. */
    private int readFrom(int start) {
        for (long count = LINES_AT_ONCE; ; count *= 4) {
            int end = (int) Math.min(text.size(), start + count);
            StringBuilder joined = new StringBuilder();
            for (int index = start; index < end; index++) {
                joined.append(text.line(index)).append('\n');
            }
            String window = joined.toString();
            ShellParser parser = new ShellParser(window);
            int length = end == text.size() ? window.length() : mayOpenCase(window) ? 0 : parser.lastRest;
            if (length > 0) {
                return take(start, window.substring(0, length), parser);
            }
        }
    }

    /** Inside brackets, whether "case" is a keyword depends on an "esac" that may stand anywhere below. */
    private static boolean mayOpenCase(String window) {
        int last = window.lastIndexOf("case ");
        return last > window.lastIndexOf("esac") && window.lastIndexOf('(', last) >= 0;
    }

    private int take(int start, String piece, ShellParser parser) {
        int end = start + Lines.lineAt(piece, piece.length());
        if (names.stream().anyMatch(piece::contains)) {
            for (int index = start; index < end; index++) {
                lines.add(index);
            }
        }
        for (ShellParser.Statement statement : parser.statements) {
            Word first = statement.words().get(0);
            if (first.start() < piece.length()) {
                boolean leaves =
                        first.text().equals("exit") && (first.start() == 0 || piece.charAt(first.start() - 1) == '\n');
                closingExit = leaves ? start + Lines.lineAt(piece, first.start()) : -1;
            }
        }
        return end;
    }

    private static String subjectOf(String line) {
        int start = Lines.skipBlanks(line, 0);
        if (start == line.length()) {
            return "";
        } else if (line.charAt(start) == '#') {
            return nameBefore(line, Math.max(0, line.indexOf('=')));
        }
        start += line.startsWith("export ", start) ? "export ".length() : 0;
        int sign = ShellText.endOfName(line, start);
        if (sign == start || sign == line.length() || line.charAt(sign) != '=') {
            return ENTANGLED;
        }
        int end = ShellText.endOfWord(line, sign);
        if (end < 0 || line.charAt(end - 1) == '\\' || (line.indexOf('(') >= 0 && line.contains("case "))) {
            return ENTANGLED;
        }
        int rest = Lines.skipBlanks(line, end);
        return rest == line.length() || line.charAt(rest) == '#' ? line.substring(start, sign) : ENTANGLED;
    }

    private static String nameBefore(String line, int end) {
        int start = end;
        while (start > 0 && ShellText.isNameCharacter(line.charAt(start - 1))) {
            start--;
        }
        return line.substring(start, end);
    }
}
