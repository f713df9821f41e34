package japply.resources.formats;

import japply.catalog.text.Text;
import japply.resources.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** HAProxy's configuration: plain lines, in sections that each start with a keyword such as "backend". */
public final class Haproxy implements LineFormat {
    private static final Pattern HEADER =
            Pattern.compile("[ \\t]*+(#++[ \\t]*+)?+((?:global|defaults|frontend|backend|listen|peers"
                    + "|resolvers|userlist|mailers|program|http-errors|ring|cache|fcgi-app|log-forward|crt-store|traces)"
                    + "(?:[ \\t]++[^\\s#]++)?+)(?:[ \\t]++from[ \\t]++\\S++)?+[ \\t]*+(?:#.*)?");

    private final Plain plain = new Plain();

    @Override
    public Outline read(Text text, Request request) {
        List<Integer> headers = text.where(line -> HEADER.matcher(line).matches());
        NavigableMap<Integer, Block> blocks = new TreeMap<>();
        NavigableSet<Integer> allHeaders = new TreeSet<>(headers);
        int end = text.size();
        for (int index : allHeaders.descendingSet()) {
            Matcher header = HEADER.matcher(text.line(index));
            if (header.matches() && header.group(1) == null) {
                blocks.put(index, new Block(null, header.group(2).replaceAll("\\s+", " "), index, end));
                end = index;
            }
        }
        List<Assignment> found = new ArrayList<>();
        for (Assignment line : plain.read(text, request).assignments()) {
            Map.Entry<Integer, Block> around = blocks.lowerEntry(line.from());
            if (line.live() || (around != null && around.getKey().equals(allHeaders.floor(line.from())))) {
                found.add(line.in(around == null ? null : around.getValue()));
            }
        }
        return new Outline(found, List.copyOf(blocks.values()));
    }

    @Override
    public List<String> rewrite(Text text, Assignment old, Request request) {
        return plain.rewrite(text, old, request);
    }

    @Override
    public List<String> newLines(Text text, Outline outline, @Nullable Block block, Request request) {
        String indent = text.lines(block == null ? 0 : block.header() + 1, text.size()).stream()
                .filter(line -> !line.isBlank() && !Lines.indentOf(line).isEmpty())
                .map(Lines::indentOf)
                .findFirst()
                .orElse("    ");
        return List.of(((block == null ? "" : indent) + request.key() + " " + request.text()).stripTrailing());
    }

    @Override
    public Text addBlock(Text text, Outline outline, @Nullable Block parent, String name) {
        return text.append(
                text.size() == 0 || text.line(text.size() - 1).isBlank() ? List.of(name) : List.of("", name));
    }

    @Override
    public boolean allowsTopLevel(Outline outline) {
        return outline.blocks().isEmpty();
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return false;
    }

    @Override
    public boolean isList(Assignment assignment) {
        return assignment.key().matches("timeout|option|server|acl|errorfile|stats");
    }

    @Override
    public boolean separatesByBlanks(Text text) {
        return true;
    }
}
