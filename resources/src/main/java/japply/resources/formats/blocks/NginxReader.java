package japply.resources.formats.blocks;

import japply.resources.formats.Quotes;
import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Prose;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits nginx's configuration into words as nginx does: a quote, '#' or '}' counts only at the start of a word. */
final class NginxReader extends BraceReader {
    private static final Pattern COMMENTED =
            Pattern.compile("#(\\s*+)([a-z][a-z0-9_]*+)(\\s*+)((?:\"[^\"]*+\"|'[^']*+'|[^;])*+)(;\\s*(?:#.*)?)");

    NginxReader(String all) {
        super(all);
    }

    /** The words of a value, or null if nginx would read more in it than words. */
    static @Nullable List<String> wordsOf(String value) {
        NginxReader reader = new NginxReader(value + ";");
        List<String> words = new ArrayList<>();
        for (int at = Lines.skipBlanks(value, 0); at < value.length(); at = Lines.skipBlanks(value, at)) {
            int end = "#;{}".indexOf(value.charAt(at)) >= 0 ? -1 : reader.endOfWord(at);
            if (end <= at || end > value.length()) {
                return null;
            }
            words.add(value.substring(at, end));
            at = end;
        }
        return words;
    }

    @Override
    int commentEnd(int at) {
        return all.charAt(at) == '#' ? lineEnd(at) : -1;
    }

    @Override
    int wordEnd(int at) {
        int end = endOfWord(at);
        if (end < 0) {
            throw OutlineBuilder.unreadable(lineOf(at), "a quote is not closed, or a word goes on after it");
        }
        return end;
    }

    private int endOfWord(int start) {
        if (all.charAt(start) == '"' || all.charAt(start) == '\'') {
            int end = Quotes.end(all, start);
            return end >= 0 && end < all.length() && " \t\r\n;{)".indexOf(all.charAt(end)) < 0 ? -1 : end;
        }
        int at = start;
        while (at < all.length() && " \t\r\n;{".indexOf(all.charAt(at)) < 0) {
            at += all.charAt(at) == '\\' || all.startsWith("${", at) ? 2 : 1;
        }
        return Math.min(at, all.length());
    }

    /** The body of a block such as content_by_lua_block is Lua, and holds no directives. */
    @Override
    int open(List<Span> header, int brace) {
        if (header.isEmpty() || !textOf(header.get(0)).endsWith("_by_lua_block")) {
            return super.open(header, brace);
        }
        int depth = 0;
        for (int at = brace; at >= 0 && at < all.length(); at = afterLuaToken(at)) {
            depth += all.charAt(at) == '{' ? 1 : all.charAt(at) == '}' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        throw OutlineBuilder.unreadable(lineOf(brace), "this block of Lua is never closed");
    }

    private int afterLuaToken(int at) {
        int bracket = all.startsWith("--", at) ? at + 2 : at;
        int level = bracket + 1;
        while (all.startsWith("[", bracket) && all.startsWith("=", level)) {
            level++;
        }
        if (all.startsWith("[", bracket) && all.startsWith("[", level)) {
            return all.indexOf("]" + all.substring(bracket + 1, level) + "]", level);
        } else if (bracket > at) {
            return lineEnd(at);
        }
        return all.charAt(at) == '"' || all.charAt(at) == '\'' ? Quotes.end(all, at) : at + 1;
    }

    @Override
    void readComment(int line, String indent, String comment) {
        Matcher parts = COMMENTED.matcher(comment);
        if (!parts.matches() || wordsOf(parts.group(4)) == null) {
            outline.countBracesOf(comment);
            return;
        }
        KeyLine found =
                new KeyLine(line, false, indent, parts.group(2), parts.group(3), parts.group(4), parts.group(5));
        // The semicolon marks it as a directive, so only a whole sentence counts as prose.
        if (!found.separator().isEmpty() && !Prose.isLikely(found, false)) {
            outline.addCommented(found);
        }
    }
}
