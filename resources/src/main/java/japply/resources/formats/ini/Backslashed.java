package japply.resources.formats.ini;

import japply.catalog.Failure;
import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.formats.Quotes;
import java.util.function.IntPredicate;

/** A dialect in which a backslash at the end of a line joins the next line to it. */
abstract class Backslashed extends Dialect {
    private static final LineKey ENDING = line -> line.stripTrailing().endsWith("\\") ? "\\" : "";

    /** Whether the value goes on after this line. Here, a backslash that is itself escaped joins nothing. */
    boolean goesOn(String line) {
        return Quotes.endsInEscape(line);
    }

    @Override
    public int end(Text text, int index) {
        int last = index;
        while (last + 1 < text.size() && goesOn(text.line(last))) {
            last++;
        }
        return last + 1;
    }

    @Override
    IntPredicate inValue(Text text) {
        return continuedFrom(text, text.where(ENDING, "\\"));
    }

    @Override
    public void checkLine(String line) {
        if (goesOn(line)) {
            throw new Failure("the value ends in a backslash, which would join the next line to it");
        }
    }
}
