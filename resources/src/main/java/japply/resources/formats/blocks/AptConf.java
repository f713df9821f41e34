package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Request;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** apt.conf, in which {@code A::B "x";} and {@code A { B "x"; };} set the same key, in any letter case. */
public final class AptConf extends BraceFormat {
    /** Whether each key is listed under its full name, at the top level. Its own spelling then starts its separator. */
    private final boolean flat;

    public AptConf() {
        this(false);
    }

    private AptConf(boolean flat) {
        this.flat = flat;
    }

    public static AptConf withFullNames() {
        return new AptConf(true);
    }

    @Override
    public Text edit(Text text, Request request, Editing editing) {
        Outline outline = reader(text.joined()).read();
        String name = fullName(outline, request);
        boolean known = false;
        for (Assignment line : outline.assignments()) {
            known |= sameKey(fullName(line), name);
            if (line.live() && sameKey(fullName(line), name + "::")) {
                throw OutlineBuilder.unreadable(
                        line.from(), name + " is a list, and has no single value; file_line edits its lines");
            }
        }
        List<Block> homes = outline.blocks().stream()
                .filter(block -> request.blocks() != null && sameKey(prefix(block) + request.key(), name))
                .toList();
        Text edited = !known && homes.size() == 1
                ? new AptConf(false)
                        .editAs(text, request, request.key(), homes.get(0).names(), editing)
                : withFullNames().editAs(text, request, name, List.of(), editing);
        if (request.ensure() == Request.Ensure.PRESENT) {
            refuseIfCleared(reader(edited.joined()).read(), name);
        }
        return edited;
    }

    private Text editAs(Text text, Request asked, String key, List<String> section, Editing editing) {
        return super.edit(text, asked.withKey(key, section), editing);
    }

    @Override
    public List<Assignment> linesAsAsked(Text text, Request request) {
        if (flat) {
            return super.linesAsAsked(text, request);
        }
        String name = fullName(reader(text.joined()).read(), request);
        return withFullNames().linesAsAsked(text, request.withKey(name, List.of()));
    }

    /** Without a section, a key that is written only inside one block means the key of that block. */
    private String fullName(Outline outline, Request request) {
        List<String> blocks = request.blocks();
        if (blocks != null) {
            return blocks.stream().map(name -> name + "::").collect(Collectors.joining()) + request.key();
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Assignment line : outline.assignments()) {
            if (sameKey(fullName(line), request.key())) {
                return request.key();
            } else if (sameKey(line.key(), request.key())) {
                names.add(fullName(line));
            }
        }
        if (names.size() > 1) {
            throw new Failure(
                    request.key() + " stands in several sections; give its full name: " + String.join(", ", names));
        }
        return names.isEmpty() ? request.key() : names.iterator().next();
    }

    private static String fullName(Assignment line) {
        return prefix(line.block()) + line.key();
    }

    private static String prefix(@Nullable Block block) {
        return block == null ? "" : String.join("::", block.names()) + "::";
    }

    private void refuseIfCleared(Outline outline, String name) {
        int cleared = -1;
        for (Assignment line : outline.assignments()) {
            String tree = line.value().replace("\"", "") + "::";
            if (line.live() && sameKey(fullName(line), name)) {
                cleared = -1;
            } else if (line.key().equals("#clear") && (name + "::").regionMatches(true, 0, tree, 0, tree.length())) {
                cleared = line.from();
            }
        }
        if (cleared >= 0) {
            throw OutlineBuilder.unreadable(cleared, "this #clear takes " + name + " away again");
        }
    }

    @Override
    public Outline read(Text text, Request request) {
        Outline nested = super.read(text, request);
        if (!flat) {
            return nested;
        }
        return new Outline(
                nested.assignments().stream()
                        .map(line -> new Assignment(
                                line.from(),
                                line.to(),
                                line.live(),
                                null,
                                line.indent(),
                                fullName(line),
                                line.key() + line.separator(),
                                line.value(),
                                line.trailer()))
                        .toList(),
                List.of());
    }

    @Override
    String lead(Assignment line) {
        return flat ? line.indent() + line.separator() : super.lead(line);
    }

    @Override
    BraceReader reader(String all) {
        return new AptReader(all);
    }

    @Override
    String written(Request request, String old) {
        String value = request.text().replaceFirst("^\"(.*)\";?$", "$1");
        if (value.contains("\"") || value.contains("\t")) {
            throw new Failure("apt.conf has no way to write a double quote or a tab inside a value");
        }
        return value.equals(old) && !old.isEmpty() ? old : '"' + value + '"';
    }

    @Override
    boolean fitsTopLevel(String key, Text text, Outline outline) {
        return true;
    }

    @Override
    public boolean sameKey(String one, String other) {
        return one.equalsIgnoreCase(other);
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return !isList(assignment);
    }

    @Override
    public boolean isList(Assignment assignment) {
        return assignment.key().endsWith("::");
    }

    @Override
    public String commentMark() {
        return "//";
    }
}
