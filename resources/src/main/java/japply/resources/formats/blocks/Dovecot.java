package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Prose;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dovecot's configuration: one {@code key = value}, {@code name {}} header or closing brace on each line. */
public final class Dovecot extends BlockFormat {
    private static final Pattern KEY = Pattern.compile("(\\s*+)([^\\s=#{}!][^\\s=#]*+)(\\s*=[ \\t]*)");
    private static final Pattern EXPANDED = Pattern.compile("^<|(^|\\s)\\$[A-Za-z]");
    private static final Pattern OUTER_BLOCK = Pattern.compile(
            "plugin|dict|(service|protocol|namespace|metric|event_exporter|local|local_name|remote) \\S.*");
    private static final Pattern KEY_OF_A_BLOCK = Pattern.compile(
            "address|args|auto|chroot|client_limit|driver|executable|group|hidden|inbox|list|location|mode|port|prefix"
                    + "|process_limit|process_min_avail|separator|service_count|special_use|subscriptions|type|user|vsz_limit"
                    + "|(acl|fts|quota|sieve)\\d*(_(?!full_tempfail).*)?");

    @Override
    public Outline read(Text text, Request request) {
        OutlineBuilder outline = new OutlineBuilder();
        for (int at = 0; at < text.size(); at++) {
            String line = text.line(at);
            String code = line.substring(0, codeEnd(line)).strip();
            Matcher key = KEY.matcher(line);
            if (key.lookingAt()) {
                int first = at;
                at = lastLineOf(text, first);
                String whole = String.join("\n", text.lines(first, at + 1));
                int end = whole.length() - text.line(at).length() + codeEnd(text.line(at));
                int start = Math.min(key.end(), end);
                outline.add(
                        first,
                        at + 1,
                        key.group(1),
                        key.group(2),
                        whole.substring(key.end(2), start),
                        whole.substring(start, end),
                        whole.substring(end));
            } else if (code.isEmpty()) {
                readComment(outline, at, line);
            } else if (code.equals("}")) {
                outline.close(at);
            } else if (code.endsWith("{")) {
                outline.open(code.substring(0, code.length() - 1), at);
            } else if (!code.startsWith("!")) {
                throw OutlineBuilder.unreadable(at, "Dovecot expects 'key = value', a block's first line or '}' here");
            }
        }
        return outline.done();
    }

    /** After a backslash, the value goes on in the next line that is neither empty nor a comment. */
    private static int lastLineOf(Text text, int first) {
        for (int at = first; at < text.size(); at++) {
            int end = codeEnd(text.line(at));
            if (end > 0 && text.line(at).charAt(end - 1) != '\\') {
                return at;
            }
        }
        throw OutlineBuilder.unreadable(first, "the value goes on past the end of the file");
    }

    private static void readComment(OutlineBuilder outline, int at, String line) {
        String body = line.stripLeading().replaceFirst("^#", "");
        Matcher key = KEY.matcher(body);
        if (!key.lookingAt()) {
            outline.countBracesOf(body);
            return;
        }
        int end = codeEnd(body);
        int start = Math.min(key.end(), end);
        KeyLine found = new KeyLine(
                at,
                false,
                Lines.indentOf(line),
                key.group(2),
                body.substring(key.end(2), start),
                body.substring(start, end),
                start == end ? body.substring(end).stripTrailing() : body.substring(end));
        if (!found.value().endsWith("\\")
                && !Prose.isLikely(found, !key.group(1).isEmpty())) {
            outline.addCommented(found);
        }
    }

    /** Where a line's trailing blanks and comment start. After a quote that is never closed, nothing is a comment. */
    private static int codeEnd(String line) {
        int at = 0;
        while (at >= 0 && at < line.length() && line.charAt(at) != '#') {
            at = line.charAt(at) == '"' || line.charAt(at) == '\'' ? Quotes.end(line, at) : at + 1;
        }
        return line.substring(0, at < 0 ? line.length() : at).stripTrailing().length();
    }

    @Override
    String written(Request request, String old) {
        String value = request.text();
        boolean safeBare =
                value.equals(value.strip()) && !value.endsWith("\\") && codeEnd(value + " #") == value.length();
        if (Quotes.enclose(value) || (value.equals(old) && safeBare)) {
            return value;
        } else if (EXPANDED.matcher(value).find()) {
            // In quotes, <file and $setting would be plain text.
            if (!safeBare) {
                throw new Failure(
                        "the value needs quotes, in which Dovecot would not expand its < or $; give it with its own quotes");
            }
            return value;
        }
        return safeBare && !Quotes.enclose(old) && !startsQuoted(value) ? value : quotedLike(old, value);
    }

    @Override
    String separator() {
        return " = ";
    }

    @Override
    boolean fitsTopLevel(String key, Text text, Outline outline) {
        return !KEY_OF_A_BLOCK.matcher(key).matches()
                || text.where(line -> line.endsWith("{")).isEmpty();
    }

    @Override
    public Text addBlock(Text text, Outline outline, @Nullable Block parent, String name) {
        if (parent == null ? !OUTER_BLOCK.matcher(name).matches() : !hasBlank(name)) {
            throw new Failure("there is no section '" + name + "'; to make one, give its whole path, such as"
                    + " ['service imap-login', 'inet_listener imap']");
        }
        String indent = indentIn(text, outline, parent);
        return text.insert(placeForNew(text, outline, parent), List.of(indent + name + " {", indent + "}"));
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return true;
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return false;
    }
}
