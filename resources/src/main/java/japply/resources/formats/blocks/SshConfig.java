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
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ssh client's configuration. A Host or Match block runs up to the next one, and the first value of a key wins. */
public class SshConfig extends BlockFormat {
    private static final Pattern OPTION = Pattern.compile("(\\s*+)(\\w++)(\\s*=\\s*|\\s+|$)(.*)");
    private static final Pattern HEADER = Pattern.compile("(?i)Host|Match");
    private static final Pattern FOR_ALL = Pattern.compile("(?i)Host \\*|Match all");
    private static final Pattern COMMAND = Pattern.compile("(?i)(Proxy|Local|Remote|KnownHosts)Command");
    private static final Pattern FORWARD = Pattern.compile("(?i)(Local|Remote)Forward");
    private static final Pattern ADDS_UP =
            Pattern.compile("(?i)\\w+Forward|(Identity|Certificate)File|SendEnv|Include");
    private static final Pattern ONE_WORD = Pattern.compile(
            "(?i)(Identity|Certificate)File|ControlPath|IdentityAgent|User|Banner|ChrootDirectory|HostKey");

    @Override
    public Outline read(Text text, Request request) {
        OutlineBuilder outline = new OutlineBuilder();
        for (int at = 0; at < text.size(); at++) {
            String line = text.line(at);
            boolean live = !line.stripLeading().startsWith("#");
            Matcher option = OPTION.matcher(live ? line : line.stripLeading().replaceFirst("^#+", ""));
            if (!option.matches()) {
                continue;
            }
            String key = option.group(2);
            String rest = option.group(4);
            int end = takesTheRestOfTheLine(key) ? rest.stripTrailing().length() : valueEnd(rest);
            KeyLine found = new KeyLine(
                    at, live, Lines.indentOf(line), key, option.group(3), rest.substring(0, end), rest.substring(end));
            boolean header = HEADER.matcher(key).matches();
            if (live && header) {
                closeAny(outline, at);
                outline.open(key + " " + found.value(), at);
            } else if (live) {
                outline.add(at, at + 1, found.indent(), key, found.separator(), found.value(), found.trailer());
            } else if (header) {
                outline.commentOpens(Prose.isLikely(found, false) ? 0 : 1);
            } else if (!Prose.isLikely(found, option.group(1).length() == 1)) {
                outline.addCommented(found);
            }
        }
        closeAny(outline, text.size());
        return outline.done();
    }

    /** A live header also ends a block that is commented out. */
    private static void closeAny(OutlineBuilder outline, int line) {
        if (outline.inBlock()) {
            outline.close(line);
        }
        outline.commentOpens(Integer.MIN_VALUE);
    }

    /** Where the blanks and the comment after a value start. */
    private static int valueEnd(String rest) {
        int at = 0;
        while (at >= 0 && at < rest.length()) {
            char c = rest.charAt(at);
            if (c == '#' && (at == 0 || Character.isWhitespace(rest.charAt(at - 1)))) {
                break;
            }
            at = c == '"' || c == '\'' ? Quotes.end(rest, at) : at + (c == '\\' ? 2 : 1);
        }
        return rest.substring(0, at < 0 ? rest.length() : Math.min(at, rest.length()))
                .stripTrailing()
                .length();
    }

    @Override
    public Text edit(Text text, Request request, Editing editing) {
        if (HEADER.matcher(request.key()).matches()) {
            throw new Failure(request.key() + " starts a block, and is no key; name the block with section");
        }
        Text edited = super.edit(text, request, editing);
        if (request.ensure() == Request.Ensure.PRESENT) {
            checkEffect(edited, request, editing);
        }
        return edited;
    }

    void checkEffect(Text edited, Request request, Editing editing) {
        List<String> section = request.blocks();
        if (section != null
                && section.size() == 1
                && !ADDS_UP.matcher(request.key()).matches()) {
            refuseIfShadowed(edited, request, section.get(0));
        }
    }

    boolean takesTheRestOfTheLine(String key) {
        return COMMAND.matcher(key).matches();
    }

    /** The first word of a block that is named without one. */
    String usualHeader() {
        return "Host";
    }

    private void refuseIfShadowed(Text text, Request request, String section) {
        for (Assignment line : read(text, request).assignments()) {
            Block block = line.block();
            if (!line.live() || !sameKey(line.key(), request.key())) {
                continue;
            }
            if (block != null && isNamed(block, section)) {
                return;
            } else if (block == null || FOR_ALL.matcher(block.name()).matches()) {
                if (written(request, line.value()).equals(line.value())) {
                    return;
                }
                throw new Failure("ssh takes the first value that it finds, and an earlier line sets " + request.key()
                        + " for every host: " + text.line(line.from()).strip());
            }
        }
    }

    @Override
    String written(Request request, String old) {
        String value = request.text().strip();
        boolean safeBare = valueEnd(value + " #") == value.length();
        if (value.isEmpty()) {
            throw new Failure("ssh refuses a key without a value; ensure: absent removes the key");
        } else if (takesTheRestOfTheLine(request.key()) || value.equals(old) || (safeBare && startsQuoted(value))) {
            return value;
        } else if (Quotes.enclose(old)
                || (hasBlank(value) ? ONE_WORD.matcher(request.key()).matches() : !safeBare)) {
            return quotedLike(old, value);
        } else if (!safeBare) {
            throw new Failure("ssh would read a '#' or a quote in the value as syntax; put that word in quotes");
        }
        return value;
    }

    @Override
    boolean fitsTopLevel(String key, Text text, Outline outline) {
        return true;
    }

    /** After the last live line, since the comments below that may be about the next block. */
    @Override
    public int placeForNew(Text text, Outline outline, @Nullable Block block) {
        if (outline.blocks().isEmpty()) {
            return text.size();
        }
        int place = block == null ? aboveComments(text, outline.blocks().get(0).header()) : block.header() + 1;
        for (Assignment line : outline.assignments()) {
            place = line.live() && Objects.equals(line.block(), block) ? line.to() : place;
        }
        return place;
    }

    private static int aboveComments(Text text, int header) {
        int at = header;
        while (at > 0 && text.line(at - 1).startsWith("#")) {
            at--;
        }
        return at;
    }

    /** A new block goes above the defaults for all hosts, which would otherwise win. */
    @Override
    public Text addBlock(Text text, Outline outline, @Nullable Block parent, String name) {
        if (parent != null || !name.matches("(?i)(" + usualHeader() + "|Match)\\s+\\S.*")) {
            throw new Failure("there is no section '" + name + "'; to make one, give its whole first line, such as '"
                    + usualHeader() + " " + name + "'");
        }
        for (Block block : outline.blocks()) {
            if (FOR_ALL.matcher(block.name()).matches()) {
                return text.insert(aboveComments(text, block.header()), List.of(name, ""));
            }
        }
        return text.append(
                text.size() == 0 || text.line(text.size() - 1).isBlank() ? List.of(name) : List.of("", name));
    }

    @Override
    public boolean isNamed(Block block, String name) {
        return super.isNamed(block, name.matches("(?i)(Host|Match)\\s.*") ? name : usualHeader() + " " + name);
    }

    @Override
    public boolean sameKey(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    @Override
    public boolean isList(Assignment assignment) {
        return FORWARD.matcher(assignment.key()).matches();
    }
}
