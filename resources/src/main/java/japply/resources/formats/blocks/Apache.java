package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Prose;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Apache's configuration: one directive on each line, in any letter case, and blocks in tags. No comment can follow a value. */
public final class Apache extends BlockFormat {
    private static final Pattern DIRECTIVE = Pattern.compile("(?s)(\\s*+)([^\\s]++)(\\s*+)(.*)");
    private static final Pattern TAG = Pattern.compile("<(/?)(\\w.*)>");

    /** The first word of each of these says which item the line is about. */
    private static final Pattern LIST =
            Pattern.compile("(?i)Action|Add(Type|Handler|Encoding|Charset|Language)|(Script)?Alias(Match)?"
                    + "|BrowserMatch|Define|ErrorDocument|ExpiresByType|LoadModule|php_(admin_)?(value|flag)|ProxyPass(Reverse|Match)?"
                    + "|Rewrite(Rule|Cond)|SetEnv(If)?");

    private static final Pattern ONE_WORD = Pattern.compile(
            "(?i)AuthName|Auth(User|Group)File|DocumentRoot|ErrorLog|Include(Optional)?|PidFile|ServerRoot|SSL\\w+File");
    private static final Pattern NEVER_GLOBAL =
            Pattern.compile("(?i)AllowOverride|Require|Order|Allow|Deny|Auth\\w+|ServerAlias");
    private static final Pattern SCOPE = Pattern.compile("(?i)(Directory|Location|VirtualHost).*");
    private static final Pattern HEADER_NAME = Pattern.compile("(?i)(?:(?:always|onsuccess)\\s+)?\\S+\\s+(\\S+)");

    @Override
    public Outline read(Text text, Request request) {
        OutlineBuilder outline = new OutlineBuilder();
        for (int at = 0; at < text.size(); at++) {
            int first = at;
            // A backslash continues a comment too.
            while (text.line(at).endsWith("\\") && at + 1 < text.size()) {
                at++;
            }
            String whole = String.join("\n", text.lines(first, at + 1));
            String code = whole.replace("\\\n", "").strip();
            Matcher directive = DIRECTIVE.matcher(whole.stripTrailing());
            if (code.startsWith("#")) {
                readComment(outline, first, whole, first == at);
            } else if (code.startsWith("<")) {
                readTag(outline, first, code);
            } else if (directive.matches()) {
                outline.add(
                        first,
                        at + 1,
                        directive.group(1),
                        directive.group(2),
                        directive.group(3),
                        directive.group(4),
                        whole.substring(directive.end()));
            }
        }
        return outline.done();
    }

    private void readTag(OutlineBuilder outline, int at, String code) {
        Matcher tag = TAG.matcher(code);
        if (!tag.lookingAt()) {
            throw OutlineBuilder.unreadable(at, "this tag does not end in '>'");
        } else if (tag.group(1).isEmpty()) {
            outline.open(tag.group(2), at);
        } else if (!sameKey(words(outline.close(at)).get(0), tag.group(2).strip())) {
            throw OutlineBuilder.unreadable(at, "this tag does not close the block that is open");
        }
    }

    private static void readComment(OutlineBuilder outline, int at, String line, boolean single) {
        String body = line.strip().replaceFirst("^#+", "");
        Matcher tag = TAG.matcher(body.strip());
        Matcher directive = DIRECTIVE.matcher(body);
        if (tag.matches()) {
            outline.commentOpens(tag.group(1).isEmpty() ? 1 : -1);
        } else if (single && directive.matches()) {
            KeyLine found = new KeyLine(
                    at, false, Lines.indentOf(line), directive.group(2), directive.group(3), directive.group(4), "");
            if (!found.value().isEmpty()
                    && !Prose.isLikely(found, !directive.group(1).isEmpty())) {
                outline.addCommented(found);
            }
        }
    }

    @Override
    public Text edit(Text text, Request request, Editing editing) {
        Text edited = super.edit(text, request, editing);
        // All Header lines start with the same few words, so the first word cannot tell which one is meant.
        if (request.key().matches("(?i)(Request)?Header")
                && request.ensure() == Request.Ensure.PRESENT
                && !request.multiple()) {
            Set<String> lost = headerNames(text, request);
            lost.removeAll(headerNames(edited, request));
            if (!lost.isEmpty()) {
                throw new Failure(
                        "this would overwrite the line about " + String.join(", ", lost) + "; file_line adds a line");
            }
        }
        return edited;
    }

    private Set<String> headerNames(Text text, Request request) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Assignment line : read(text, request).assignments()) {
            Matcher name = HEADER_NAME.matcher(line.value());
            if (line.live() && sameKey(line.key(), request.key()) && name.lookingAt()) {
                names.add(name.group(1));
            }
        }
        return names;
    }

    @Override
    String written(Request request, String old) {
        String value = request.text().strip();
        if (value.equals(old) || Quotes.enclose(value)) {
            return value;
        } else if (!startsQuoted(value)
                && (Quotes.enclose(old)
                        || (hasBlank(value) && ONE_WORD.matcher(request.key()).matches()))) {
            return quotedLike(old, value);
        } else if (value.endsWith("\\")) {
            throw new Failure(
                    "Apache would join the next line to a value that ends in a backslash; put that word in quotes");
        }
        return value;
    }

    @Override
    boolean fitsTopLevel(String key, Text text, Outline outline) {
        return !NEVER_GLOBAL.matcher(key).matches()
                || outline.blocks().stream()
                        .noneMatch(block -> SCOPE.matcher(block.name()).matches());
    }

    @Override
    public boolean isNamed(Block block, String name) {
        return super.isNamed(block, name.replaceFirst("^<(.*)>$", "$1"));
    }

    @Override
    public boolean sameKey(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    @Override
    public boolean isList(Assignment assignment) {
        return LIST.matcher(assignment.key()).matches();
    }
}
