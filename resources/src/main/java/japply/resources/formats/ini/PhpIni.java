package japply.resources.formats.ini;

import japply.catalog.Failure;
import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** PHP: a semicolon starts a comment anywhere, quotes may span lines, and a bare value is an expression. */
final class PhpIni extends Dialect {
    private static final LineKey QUOTED = line -> line.contains("\"") || line.contains("'") ? "\"" : "";
    private static final Pattern BARE = Pattern.compile("[\\p{L}\\w./:,@%+*?<>#\\\\ -]*");
    private static final Pattern KEYWORD_AMONG_WORDS =
            Pattern.compile("(?i)(?=.* )(?:.* )?(?:yes|no|on|off|true|false|none|null)(?: .*)?");
    private static final Pattern EXPRESSION =
            Pattern.compile("(?=.*[A-Z]_[A-Z])[~(]*[A-Z_\\d]++\\)*(?: *[&|^] *[~(]*[A-Z_\\d]++\\)*)*+");

    private final boolean pools;

    /** @param pools whether this is a file of PHP-FPM, in which every key belongs to a section */
    PhpIni(boolean pools) {
        this.pools = pools;
    }

    @Override
    public int end(Text text, int index) {
        String line = text.line(index);
        String rest = line.substring(line.indexOf('=') + 1);
        for (int last = index; line.contains("="); rest += "\n" + text.line(last)) {
            if (commentStartOrOpen(rest) >= 0) {
                return last + 1;
            } else if (++last == text.size()) {
                throw new Failure(
                        "the quote in line " + (index + 1) + " is never closed, so PHP cannot read this file");
            }
        }
        return index + 1;
    }

    @Override
    IntPredicate inValue(Text text) {
        return continuedFrom(text, text.where(QUOTED, "\""));
    }

    @Override
    int commentStart(String rest) {
        int start = commentStartOrOpen(rest);
        return start < 0 ? rest.length() : start;
    }

    /** As {@link #commentStart}, but -1 if the text ends inside quotes. */
    private static int commentStartOrOpen(String rest) {
        char quote = 0;
        for (int at = 0; at < rest.length(); at++) {
            char c = rest.charAt(at);
            if (quote == 0 && c == ';') {
                return at;
            } else if (quote == '"' && c == '\\') {
                // PHP lets "C:\dir\" end at the end of its line.
                boolean closes =
                        rest.startsWith("\"", at + 1) && (at + 2 == rest.length() || rest.charAt(at + 2) == '\n');
                at += closes ? 0 : 1;
            } else if (c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '"' || c == '\'')) {
                quote = c;
            }
        }
        return quote == 0 ? rest.length() : -1;
    }

    @Override
    String spell(String value, String key, String old) {
        boolean balanced = value.chars().filter(c -> c == '(').count()
                == value.chars().filter(c -> c == ')').count();
        boolean expression = balanced && EXPRESSION.matcher(value).matches();
        if (Quotes.enclose(value)
                || (value.contains("${") && value.equals(old))
                || (expression && value.startsWith("E_"))) {
            return value;
        } else if (old.startsWith("'") && !value.contains("'") && !value.isEmpty()) {
            return "'" + value + "'";
        }
        boolean bare = BARE.matcher(value).matches()
                && value.equals(value.strip())
                && !KEYWORD_AMONG_WORDS.matcher(value).matches();
        if ((bare || expression || (pools && value.equals(old))) && !old.startsWith("\"") && !old.startsWith("'")) {
            return value;
        }
        return '"' + value.replaceAll("\\\\(?=[\\\\\"$]|$)|\"|\\$(?=\\{)", "\\\\$0") + '"';
    }

    @Override
    public boolean isList(Assignment assignment) {
        return assignment.key().matches("(zend_)?extension|include|.*\\[]");
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return !isList(assignment);
    }

    @Override
    public boolean mergesBlocks() {
        return true;
    }

    /** In php.ini a section is only a heading, unless it limits its keys to a path or a host. */
    @Override
    public boolean allowsTopLevel(Outline outline) {
        List<Block> blocks = outline.blocks();
        return super.allowsTopLevel(outline)
                || (!pools && (blocks.size() > 1 || blocks.get(0).name().matches("(?i)(PATH|HOST)=.*")));
    }

    @Override
    boolean readsWithoutSections() {
        return true;
    }

    @Override
    public String commentMark() {
        return ";";
    }
}
