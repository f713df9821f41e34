package japply.resources.formats.ini;

import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Quotes;
import japply.resources.text.KeyLine;
import java.util.List;
import java.util.regex.Pattern;

/** MySQL and MariaDB: "-" is "_" in a key, "#" starts a comment anywhere, and a backslash escapes even outside quotes. */
final class MysqlCnf extends Dialect {
    private static final Spellings KEYS =
            new Spellings(key -> key.replace('_', '-').replaceFirst("^loose-", ""));
    private static final Pattern LISTS = Pattern.compile("(replicate|binlog)-.*(db|table)|plugin-load-add");

    @Override
    List<KeyLine> candidates(Text text, String key) {
        return KEYS.find(text, key);
    }

    @Override
    public boolean sameKey(String one, String other) {
        return KEYS.same(one, other);
    }

    @Override
    public boolean isNamed(Block block, String name) {
        return block.name().equalsIgnoreCase(name);
    }

    @Override
    int commentStart(String rest) {
        return firstOutsideQuotes(rest, "#", "\"'");
    }

    @Override
    String spell(String value, String key, String old) {
        if (Quotes.enclose(value)) {
            return value;
        }
        String escaped = value.replaceAll("\\\\(?=[ntrbs\"'\\\\]|$)", "\\\\\\\\");
        if (!Quotes.enclose(old) && value.equals(value.strip()) && !value.matches(".*[#\"'].*")) {
            return escaped;
        }
        String quote = old.startsWith("'") ? "'" : "\"";
        return quote + escaped.replace(quote, "\\" + quote) + quote;
    }

    @Override
    public boolean isList(Assignment assignment) {
        return LISTS.matcher(KEYS.reduce().apply(assignment.key())).matches();
    }

    @Override
    public boolean mergesBlocks() {
        return true;
    }
}
