package japply.resources.formats.blocks;

import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads apt.conf. An item of a list, which has no key, is listed with the empty key. */
final class AptReader extends BraceReader {
    private static final Pattern COMMENTED =
            Pattern.compile("(?://|#)\\s*([\\w/:.+-]++)(\\s+)(\"[^\"]*\")(\\s*;\\s*(?:(?://|#).*)?)");

    AptReader(String all) {
        super(all);
    }

    @Override
    int commentEnd(int at) {
        if (all.startsWith("/*", at)) {
            int end = all.indexOf("*/", at + 2);
            if (end < 0) {
                throw OutlineBuilder.unreadable(lineOf(at), "this comment is never closed");
            }
            return end + 2;
        }
        boolean command = all.startsWith("#clear", at)
                || all.startsWith("#include", at)
                || all.startsWith("#x-apt-configure-index", at);
        return all.startsWith("//", at) || (all.charAt(at) == '#' && !command) ? lineEnd(at) : -1;
    }

    @Override
    int wordEnd(int start) {
        int at = start;
        while (at < all.length() && " \t\r\n;{}".indexOf(all.charAt(at)) < 0 && commentEnd(at) < 0) {
            int last = all.charAt(at) == '"' ? all.indexOf('"', at + 1) : at;
            if (last < 0 || last > lineEnd(at)) {
                throw OutlineBuilder.unreadable(lineOf(at), "a quote is not closed");
            }
            at = last + 1;
        }
        return at;
    }

    @Override
    void statement(List<Span> statement, int terminator) {
        Span first = statement.get(0);
        if (statement.size() == 1) {
            add(new Span(first.from(), first.from()), first.from(), first.to(), terminator);
        } else {
            super.statement(statement, terminator);
        }
    }

    /** A block may have a value of its own, which stands between its name and the brace. */
    @Override
    int open(List<Span> header, int brace) {
        if (header.size() > 1) {
            statement(header, brace);
        }
        return super.open(header.subList(0, Math.min(1, header.size())), brace);
    }

    /** The last statement of a block needs no semicolon. */
    @Override
    void unterminated(List<Span> statement, boolean atEnd) {
        if (atEnd) {
            super.unterminated(statement, true);
        }
        statement(statement, Lines.last(statement).to());
    }

    @Override
    void readComment(int line, String indent, String comment) {
        Matcher parts = COMMENTED.matcher(comment);
        if (parts.matches()) {
            outline.addCommented(
                    new KeyLine(line, false, indent, parts.group(1), parts.group(2), parts.group(3), parts.group(4)));
        } else {
            outline.countBracesOf(comment.replaceAll("\"[^\"]*\"", ""));
        }
    }
}
