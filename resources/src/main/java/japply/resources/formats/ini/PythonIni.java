package japply.resources.formats.ini;

import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.util.List;
import java.util.function.IntPredicate;

/** Python's configparser: keys in any case, no comment after a value, and every deeper line continues a value. */
final class PythonIni extends GenericIni {
    private static final KeySyntax ANY_CASE =
            KeySyntax.of("\\h*[=:]\\h*", MARKS).inAnyCase();

    @Override
    List<KeyLine> candidates(Text text, String key) {
        return ANY_CASE.find(text, key);
    }

    @Override
    public boolean sameKey(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    @Override
    public int end(Text text, int index) {
        int depth = Lines.skipBlanks(text.line(index), 0);
        int end = index + 1;
        for (int next = end; next < text.size() && !text.line(index).startsWith("[", depth); next++) {
            if (Sections.isLive(text.line(next))) {
                if (Lines.skipBlanks(text.line(next), 0) <= depth) {
                    break;
                }
                end = next + 1;
            }
        }
        return end;
    }

    @Override
    IntPredicate inValue(Text text) {
        return index -> {
            // A live line at the margin is in no value, so reading can start there.
            int line = new Span(0, index + 1)
                    .afterLast(text, other -> Sections.isLive(other) && Lines.skipBlanks(other, 0) == 0);
            line = Math.max(0, line - 1);
            while (line < index) {
                line = Sections.isLive(text.line(line)) ? end(text, line) : line + 1;
            }
            return line > index;
        };
    }

    @Override
    int commentStart(String rest) {
        return rest.length();
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return true;
    }

    @Override
    boolean readsWithoutSections() {
        return false;
    }

    @Override
    String usualSeparator() {
        return " = ";
    }
}
