package japply.resources.formats.ini;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the lines of a key that has many spellings, by the one form to which they all reduce. */
record Spellings(UnaryOperator<String> reduce) implements LineKey {
    private static final Pattern KEY = Pattern.compile("[\\s#;]*+([^=#]*)");
    private static final KeySyntax SYNTAX = Dialect.EQUALS.withTrailers("#");

    @Override
    public String of(String line) {
        return reduce.apply(spelledIn(line));
    }

    private static String spelledIn(String line) {
        Matcher key = KEY.matcher(line);
        return key.lookingAt() ? key.group(1).strip() : "";
    }

    boolean same(String one, String other) {
        return reduce.apply(one).equals(reduce.apply(other));
    }

    List<KeyLine> find(Text text, String key) {
        List<KeyLine> found = new ArrayList<>();
        for (int index : text.where(this, reduce.apply(key))) {
            String spelled = spelledIn(text.line(index));
            KeyLine line = spelled.isEmpty() ? null : SYNTAX.read(text.line(index), index, spelled);
            if (line != null) {
                found.add(line);
            }
        }
        return found;
    }
}
