package japply.resources.formats.ini;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.LineFormat;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Sections;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** How one kind of INI file is read and spelled. {@code setting}, {@code ini_file} and the key verbs all read through it. */
public abstract class Dialect implements LineFormat {
    static final List<String> MARKS = List.of("#", ";");
    static final KeySyntax EQUALS = KeySyntax.of("\\h*=\\h*", MARKS);

    /** The lines that start with the key in any of its spellings, wherever they stand. */
    List<KeyLine> candidates(Text text, String key) {
        return EQUALS.find(text, key);
    }

    /** The line after the last one of the live assignment that starts at this line. */
    public int end(Text text, int index) {
        return index + 1;
    }

    /** Tells whether a line is part of the value of a key above it. */
    IntPredicate inValue(Text text) {
        return index -> false;
    }

    /** Where a comment starts in all that follows a separator; the text's length if none does. */
    int commentStart(String rest) {
        return rest.length();
    }

    /** The value as it must be written in the place of the old one, which is empty for a new key. */
    abstract String spell(String value, String key, String old);

    /** Fails if the program would not go by this line once it is written. */
    public void checkEffect(Text text, Assignment line) {}

    /** Fails if a line that is about to be written would harm the next one. */
    public void checkLine(String line) {}

    /** Warns of what japply cannot know about a key. */
    public void warn(Text text, String key, Editing editing) {}

    /** Whether the program reads a file that has no section at all. */
    boolean readsWithoutSections() {
        return false;
    }

    String usualSeparator() {
        return " = ";
    }

    public IniText view(Text text) {
        return new IniText(this, text);
    }

    @Override
    public Text edit(Text text, Request request, Editing editing) {
        warn(text, request.key(), editing);
        return LineFormat.super.edit(text, request, editing);
    }

    /** Lists the request's key, and one other key of the top level to show that the file has such keys. */
    @Override
    public Outline read(Text text, Request request) {
        IniText file = view(text);
        List<Assignment> lines = new ArrayList<>(file.find(request.key()));
        if (request.ensure() == Request.Ensure.PRESENT) {
            // A commented item of a list is only taken over for that same item.
            String item = Assignment.firstWord(request.text());
            lines.removeIf(line -> !line.live()
                    && isList(line)
                    && !Assignment.firstWord(line.value()).equals(item));
        }
        file.otherTopLevelKey(request.key()).ifPresent(lines::add);
        lines.sort(Comparator.comparingInt(Assignment::from));
        return new Outline(lines, file.sections());
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        checkEffect(text, old);
        String written = spell(request.text(), old.key(), old.value());
        if (old.live() && holds(old, written)) {
            return text.lines(old.from(), old.to());
        }
        String separator = old.separator();
        if (separator.isEmpty()) {
            separator = written.isEmpty() ? "" : separator(view(text), old.block(), request);
        } else if (!written.isEmpty()
                && old.value().lines().findFirst().orElse("").isBlank()
                && separator.matches("\\s+\\S|:")) {
            // "key =" lacks the blank after its sign only because no value follows on the line.
            separator += " ";
        }
        return List.of(view(text).indentFor(old) + old.key() + separator + written + old.trailer());
    }

    /** A value that was given with a comment of its own was split there, so the trailer is compared too. */
    private static boolean holds(Assignment line, String written) {
        String whole = line.value() + line.trailer();
        return written.equals(line.value())
                || (written.length() > line.value().length() && (whole + " ").startsWith(written + " "));
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        IniText file = view(text);
        return List.of(file.indentIn(file.body(block))
                + request.key()
                + separator(file, block, request)
                + spell(request.text(), request.key(), ""));
    }

    private String separator(IniText file, @Nullable Block block, Request request) {
        String given = request.separator();
        return given != null ? given : file.separatorIn(file.body(block));
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return false;
    }

    @Override
    public boolean allowsTopLevel(Outline outline) {
        return (outline.blocks().isEmpty() && readsWithoutSections())
                || outline.assignments().stream().anyMatch(line -> line.live() && line.block() == null);
    }

    @Override
    public int placeForNew(Text text, Outline outline, @Nullable Block block) {
        IniText file = view(text);
        return outline.blocks().isEmpty() ? text.size() : file.placeForNew(file.body(block));
    }

    @Override
    public Text addBlock(Text text, Outline outline, @Nullable Block parent, String name) {
        if (parent != null) {
            throw new Failure("the sections of an INI file do not nest, so there can be no '" + name + "' in ["
                    + parent.name() + "]");
        }
        return text.append(List.of("[" + name + "]"));
    }

    /** For a program that has no way to quote: the value as it is, unless the program would read another. */
    static String unquoted(String value) {
        if (!value.equals(value.strip())) {
            throw new Failure("this format drops the blanks at the ends of a value, and has no way to keep them");
        }
        return value;
    }

    /** Where the first of the marks stands outside quotes; the text's length if none does. */
    static int firstOutsideQuotes(String text, String marks, String quotes) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (marks.indexOf(c) >= 0) {
                return at;
            } else if (quotes.indexOf(c) >= 0) {
                int end = Quotes.end(text, at);
                at = end < 0 ? text.length() : end - 1;
            } else if (c == '\\' && text.startsWith("\"", at + 1)) {
                at++;
            }
        }
        return text.length();
    }

    /** Finds the lines inside values, given the lines at which a value may go on. */
    IntPredicate continuedFrom(Text text, List<Integer> starts) {
        BitSet inside = new BitSet();
        for (int start : starts) {
            if (!inside.get(start) && Sections.isLive(text.line(start))) {
                inside.set(start + 1, end(text, start));
            }
        }
        return inside::get;
    }
}
