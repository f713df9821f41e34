package japply.resources.formats.ini;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Quotes;
import japply.resources.text.Continuation;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Sections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An INI file of an unknown program. It takes the reading that most programs share. */
class GenericIni extends Dialect {
    static final KeySyntax SYNTAX = KeySyntax.of("\\h*=\\h*|:\\h+|\\h*:\\h*(?=[^=]*$)", MARKS);
    private static final Pattern COMMENT = Pattern.compile("(?:^|[ \\t])[#;][ \\t]");

    @Override
    List<KeyLine> candidates(Text text, String key) {
        return SYNTAX.find(text, key);
    }

    @Override
    public int end(Text text, int index) {
        return Continuation.endInIni(text, index);
    }

    @Override
    IntPredicate inValue(Text text) {
        return index -> !text.line(index).startsWith("[") && Continuation.isInValue(text, index);
    }

    @Override
    int commentStart(String rest) {
        int quoted = rest.startsWith("\"") || rest.startsWith("'") ? Math.max(0, Quotes.end(rest, 0)) : 0;
        if (quoted > 0 && Sections.isComment(rest.substring(quoted))) {
            return quoted;
        }
        Matcher comment = COMMENT.matcher(rest);
        return !rest.contains("\n") && comment.find(quoted) ? comment.start() : rest.length();
    }

    @Override
    String spell(String value, String key, String old) {
        if (!Quotes.enclose(old) || Quotes.enclose(value)) {
            return unquoted(value);
        }
        String quoted = old.charAt(0) + value + old.charAt(0);
        if (!Quotes.enclose(quoted)) {
            throw new Failure("the value would end the quotes that the line has, and japply does not know how this file"
                    + " escapes them; give the value with its own quotes, or name the format");
        }
        return quoted;
    }

    @Override
    public void warn(Text text, String key, Editing editing) {
        KeyLine.live(SYNTAX.inAnyCase().find(text, key)).stream()
                .filter(line -> !sameKey(line.key(), key))
                .findFirst()
                .ifPresent(line ->
                        editing.warn("line " + (line.index() + 1) + " has " + line.key() + ", which was not taken for "
                                + key + "; if the program ignores letter case, say format: 'python'"));
    }

    @Override
    boolean readsWithoutSections() {
        return true;
    }

    @Override
    String usualSeparator() {
        return "=";
    }
}
