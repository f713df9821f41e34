package japply.resources.formats.ini;

import japply.catalog.text.LineKey;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.text.KeyLine;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A text as a dialect reads it. Lines are looked up through the text's index, so many edits of a long file stay quick. */
public final class IniText {
    private static final Pattern COMMENTED_HEADER = Pattern.compile("\\s*[#;]+\\s*\\[[^\\[\\]]+]\\s*");
    private static final LineKey COMMENTED_HEADERS =
            line -> line.contains("[") && COMMENTED_HEADER.matcher(line).matches() ? "[" : "";
    private static final Pattern OPTION = Pattern.compile("\\s*([^=\\[\\s][^=]*?)([ \\t]*=[ \\t]*)(.*)");
    private static final Pattern COLON_OPTION = Pattern.compile("\\s*([\\w.-]+)(:[ \\t]+)([^=]*)");

    private final Dialect dialect;
    private final Text text;
    private final IntPredicate inValue;
    private final List<Block> sections = new ArrayList<>();

    IniText(Dialect dialect, Text text) {
        this.dialect = dialect;
        this.text = text;
        this.inValue = dialect.inValue(text);
        List<Sections.Header> headers = Sections.headers(text).stream()
                .filter(header -> !inValue.test(header.index()))
                .toList();
        for (int i = 0; i < headers.size(); i++) {
            int end = i + 1 < headers.size() ? headers.get(i + 1).index() : text.size();
            sections.add(new Block(null, headers.get(i).name(), headers.get(i).index(), end));
        }
    }

    List<Block> sections() {
        return sections;
    }

    /** What stands below a section's header; for null, what stands above the first. */
    Span body(@Nullable Block section) {
        return section != null
                ? new Span(section.header() + 1, section.end())
                : new Span(0, sections.isEmpty() ? text.size() : sections.get(0).header());
    }

    /** What stands below each header of this name; for the empty name, what stands above the first header. */
    public List<Span> bodies(String name) {
        return name.isEmpty()
                ? List.of(body(null))
                : sections.stream()
                        .filter(section -> dialect.isNamed(section, name))
                        .map(this::body)
                        .toList();
    }

    /** The key's live and commented assignments in these parts of the text. */
    public List<Assignment> find(String key, List<Span> parts) {
        return find(key).stream()
                .filter(line -> parts.stream().anyMatch(part -> part.contains(line.from())))
                .toList();
    }

    List<Assignment> find(String key) {
        return dialect.candidates(text, key).stream()
                .filter(line -> !inValue.test(line.index()) && (line.live() || !isInCommentedSection(line.index())))
                .map(this::assignment)
                .toList();
    }

    private boolean isInCommentedSection(int index) {
        int header = -1;
        for (int other : text.where(COMMENTED_HEADERS, "[")) {
            header = other < index ? other : header;
        }
        return header >= 0 && new Span(header, index).afterLast(text, Sections::isLive) == header;
    }

    private Assignment assignment(KeyLine line) {
        int end = line.live() ? dialect.end(text, line.index()) : line.index() + 1;
        String rest = line.value() + line.trailer();
        if (end > line.index() + 1) {
            rest += "\n" + String.join("\n", text.lines(line.index() + 1, end));
        }
        String value = rest.substring(0, line.separator().isEmpty() ? 0 : dialect.commentStart(rest))
                .stripTrailing();
        String separator = line.separator();
        String trailer = rest.substring(value.length());
        if (value.isEmpty() && !trailer.isBlank()) {
            // With no value, the blanks before a trailing comment are the comment's.
            separator = separator.stripTrailing();
            trailer = line.separator().substring(separator.length()) + trailer;
        }
        return new Assignment(
                line.index(),
                end,
                line.live(),
                sectionAt(line.index()),
                line.indent(),
                line.key(),
                separator,
                value,
                trailer.contains("\n") ? "" : trailer);
    }

    private @Nullable Block sectionAt(int index) {
        return sections.stream()
                .filter(section -> body(section).contains(index))
                .findFirst()
                .orElse(null);
    }

    /** The lines at which the live entries of a part start, whatever their keys. */
    public List<Integer> entries(Span part) {
        return IntStream.range(part.from(), part.to())
                .filter(index -> Sections.isLive(text.line(index)) && !inValue.test(index))
                .boxed()
                .toList();
    }

    Optional<Assignment> otherTopLevelKey(String key) {
        int end = body(null).to();
        for (int index = 0; index < end; index++) {
            Matcher option = option(index);
            if (option != null && !dialect.sameKey(option.group(1), key)) {
                return Optional.of(new Assignment(index, index + 1, true, null, "", option.group(1), "=", "", ""));
            }
        }
        return Optional.empty();
    }

    /** After the last live line; the first key outside a section goes below the file's opening comment. */
    public int placeForNew(Span body) {
        int index = body.afterLast(text, Sections::isLive);
        if (index == 0) {
            while (index < body.to() && Sections.isComment(text.line(index))) {
                index++;
            }
        }
        return index;
    }

    /** A line's own indent; a comment that has none gets that of its neighbours. */
    public String indentFor(Assignment line) {
        return line.live() || !line.indent().isEmpty() ? line.indent() : indentIn(body(line.block()));
    }

    public String indentIn(Span body) {
        Matcher neighbour = lastOption(body, option -> true);
        return neighbour == null ? "" : Lines.indentOf(neighbour.group());
    }

    String separatorIn(Span body) {
        Matcher neighbour = lastOption(body, option -> !option.group(3).isBlank());
        // Blanks that only line up a column count as one.
        return neighbour == null ? dialect.usualSeparator() : neighbour.group(2).replaceAll("[ \\t]+", " ");
    }

    /** The section's last option or, if it has none, the last option above the section. */
    private @Nullable Matcher lastOption(Span body, Predicate<Matcher> test) {
        for (int index = body.to() - 1; index >= 0; index--) {
            Matcher option = option(index);
            if (option != null && test.test(option)) {
                return option;
            }
        }
        return null;
    }

    private @Nullable Matcher option(int index) {
        String line = text.line(index);
        Matcher option = (line.contains("=") || !(dialect instanceof GenericIni) ? OPTION : COLON_OPTION).matcher(line);
        return Sections.isLive(line) && option.matches() && !inValue.test(index) ? option : null;
    }
}
