package japply.resources.formats.ini;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Sections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** git: keys and sections in any case but subsections exact, comments anywhere, and only double quotes. */
final class GitConfig extends Backslashed {
    private static final KeySyntax SYNTAX = EQUALS.withTrailers("#", ";").inAnyCase();
    private static final Pattern SUBSECTION = Pattern.compile("(\\S+)\\s+\"(.*)\"");

    @Override
    public Text edit(Text text, Request asked, Editing editing) {
        Request request = inItsSection(asked);
        String key = request.key();
        if (request.ensure() == Request.Ensure.PRESENT && !key.matches("[A-Za-z][A-Za-z\\d-]*")) {
            throw new Failure("git allows only letters, digits and - in a key, so it would refuse '" + key + "'");
        }
        return super.edit(text, request, editing);
    }

    @Override
    public List<Assignment> linesAsAsked(Text text, Request request) {
        return super.linesAsAsked(text, inItsSection(request));
    }

    /** Takes a key as git's command line spells it, such as "remote.origin.url". */
    private static Request inItsSection(Request request) {
        String key = request.key();
        int first = key.indexOf('.');
        int last = key.lastIndexOf('.');
        if (first <= 0 || request.blocks() != null) {
            return request;
        }
        String subsection = first == last ? "" : " " + Quotes.around(key.substring(first + 1, last));
        return request.withKey(key.substring(last + 1), List.of(key.substring(0, first) + subsection));
    }

    @Override
    public Text addBlock(Text text, Outline outline, @Nullable Block parent, String name) {
        if (!name.matches("[A-Za-z\\d.-]+( \".*\")?")) {
            throw new Failure(
                    "git would refuse the section '" + name + "'; a subsection is written as in 'remote \"origin\"'");
        }
        return super.addBlock(text, outline, parent, name);
    }

    @Override
    List<KeyLine> candidates(Text text, String key) {
        for (Sections.Header header : Sections.headers(text)) {
            String line = text.line(header.index());
            KeyLine beside = SYNTAX.read(
                    line.substring(Math.min(line.length(), firstOutsideQuotes(line, "]", "\"") + 1)), 0, key);
            if (beside != null && beside.live()) {
                throw new Failure(key + " shares line " + (header.index() + 1)
                        + " with a section's header; give it a line of its own");
            }
        }
        return SYNTAX.find(text, key);
    }

    @Override
    public boolean sameKey(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    @Override
    public boolean isNamed(Block block, String name) {
        return dotted(block.name()).equals(dotted(name));
    }

    private static String dotted(String section) {
        Matcher parts = SUBSECTION.matcher(section);
        return parts.matches()
                ? parts.group(1).toLowerCase(Locale.ROOT) + "." + parts.group(2)
                : section.toLowerCase(Locale.ROOT);
    }

    @Override
    public int end(Text text, int index) {
        int end = super.end(text, index);
        String joined = "";
        for (int last = index; last < end - 1; last++) {
            // A backslash at the end of a comment joins nothing.
            joined += text.line(last) + "\n";
            if (commentStart(joined) < joined.length()) {
                return last + 1;
            }
        }
        return end;
    }

    @Override
    int commentStart(String rest) {
        return firstOutsideQuotes(rest, "#;", "\"");
    }

    @Override
    String spell(String value, String key, String old) {
        if (value.startsWith("\"") && Quotes.enclose(value)) {
            if (value.replaceAll("\\\\[ntb\"\\\\]", "").contains("\\")) {
                throw new Failure("git would refuse a backslash in these quotes; give the value without them");
            }
            return value;
        }
        String quoted = Quotes.around(value);
        boolean needsQuotes = !value.equals(value.strip()) || value.matches(".*[#;\t].*");
        return needsQuotes || (old.startsWith("\"") && Quotes.enclose(old))
                ? quoted
                : quoted.substring(1, quoted.length() - 1);
    }

    @Override
    public boolean mergesBlocks() {
        return true;
    }
}
