package japply.resources.text;

import japply.catalog.text.Text;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The lines from {@code from} up to {@code to}. */
public record Span(int from, int to) {
    public static Span all(Text text) {
        return new Span(0, text.size());
    }

    public boolean contains(int index) {
        return index >= from && index < to;
    }

    /** Edits these lines as if they were the whole text. */
    public Text edit(Text text, UnaryOperator<Text> edit) {
        Text part = text.revise()
                .replace(0, from, List.of())
                .replace(to, text.size(), List.of())
                .done();
        Text edited = edit.apply(part);
        return edited == part ? text : text.withLines(from, to, edited.lines());
    }

    /** The place after the last line that passes the test; the start if none does. */
    public int afterLast(Text text, Predicate<String> test) {
        int index = to;
        while (index > from && !test.test(text.line(index - 1))) {
            index--;
        }
        return index;
    }
}
