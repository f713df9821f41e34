package japply.resources.sshd;

import japply.catalog.Failure;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.TextEdit;
import japply.resources.text.KeyLine;
import japply.resources.text.KeySyntax;
import japply.resources.text.Lines;
import japply.resources.text.Sections;
import japply.resources.text.Span;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes the lines of one keyword under one condition. */
record SshdEdit(Request request, @Nullable String comment) implements TextEdit {
    private static final KeySyntax COMMENTED =
            KeySyntax.of("\\h*=\\h*|\\h+", List.of("#")).withTrailers("#").inAnyCase();

    @Override
    public Text apply(Text text, Editing editing) {
        Precedence precedence = new Precedence(request, editing);
        Text result =
                switch (request.action()) {
                    case SET -> set(text, editing);
                    case ADD_ITEMS -> addItems(text, precedence.itemsInForce(text), editing);
                    case REMOVE_ITEMS -> removeItems(text, editing);
                    case REMOVE -> remove(comment == null ? text : withComment(text, ""));
                    case ONLY_COMMENT -> requireLine(text, editing);
                };
        precedence.check(result);
        return comment == null ? result : withComment(result, comment);
    }

    private List<SshdLine> live(Text text) {
        List<Span> blocks = SshdFile.blocks(text, request.condition());
        return SshdLine.find(text, request.keyword()).stream()
                .filter(line -> request.concerns(line.value())
                        && blocks.stream().anyMatch(block -> block.contains(line.index())))
                .toList();
    }

    /** The lines before any block, and then those of {@code Match all}, which replace them. No group is empty. */
    private List<List<SshdLine>> groups(Text text) {
        Keyword keyword = request.keyword();
        int firstBlock = keyword.isAllowedInMatch() && !keyword.takesALineEach()
                ? SshdFile.blocks(text, Criteria.ALWAYS).get(0).to()
                : 0;
        return List.copyOf(live(text).stream()
                .collect(Collectors.groupingBy(line -> line.index() >= firstBlock, TreeMap::new, Collectors.toList()))
                .values());
    }

    private Text requireLine(Text text, Editing editing) {
        if (live(text).isEmpty()) {
            throw Failure.missing(editing.path() + " does not set " + request.key() + ", and no value is given");
        }
        return text;
    }

    private Text remove(Text text) {
        return text.remove(live(text).stream().map(SshdLine::index).toList());
    }

    private Text set(Text text, Editing editing) {
        List<List<SshdLine>> groups = groups(text);
        if (groups.isEmpty()) {
            return add(text, request.values(), editing);
        }
        Revision revision = text.revise();
        for (List<SshdLine> lines : groups) {
            if (request.keyword().addsUp()) {
                setEvery(revision, lines);
            } else {
                (request.keyword().lastMayWin() ? lines : lines.subList(0, 1))
                        .forEach(
                                line -> setLine(revision, line, request.values().get(0)));
            }
        }
        return revision.done();
    }

    private void setLine(Revision revision, SshdLine line, String value) {
        if (!request.itemsOf(line).equals(request.keyword().items(value))) {
            revision.set(line.index(), line.with(value));
        }
    }

    private void setEvery(Revision revision, List<SshdLine> lines) {
        if (lines.stream()
                .flatMap(line -> request.itemsOf(line).stream())
                .toList()
                .equals(request.items())) {
            return;
        }
        List<String> values = request.values();
        for (int i = 0; i < lines.size(); i++) {
            if (i < values.size()) {
                setLine(revision, lines.get(i), values.get(i));
            } else {
                revision.remove(lines.get(i).index());
            }
        }
        if (values.size() > lines.size()) {
            SshdLine last = Lines.last(lines);
            revision.insert(last.index() + 1, linesFor(values.subList(lines.size(), values.size()), last.indent()));
        }
    }

    private Text addItems(Text text, List<String> inForce, Editing editing) {
        Keyword keyword = request.keyword();
        List<List<SshdLine>> groups = groups(text);
        if (groups.isEmpty()) {
            List<String> missing = request.items().stream()
                    .filter(item -> !inForce.contains(item))
                    .distinct()
                    .toList();
            if (inForce.isEmpty() && !missing.isEmpty() && !keyword.name().matches("include|setenv|acceptenv|deny.*")) {
                editing.warn("there is no " + request.key()
                        + " line to add to, so the new line replaces what sshd used until now");
            }
            // A new line hides any later one, unless the key adds up, so it has to carry that line's items too.
            List<String> items = keyword.addsUp()
                    ? missing
                    : Stream.concat(inForce.stream(), missing.stream()).toList();
            return missing.isEmpty() ? text : add(text, keyword.lineValuesOf(items), editing);
        }
        List<SshdLine> lines = Lines.last(groups);
        SshdLine line = keyword.addsUp() ? Lines.last(lines) : lines.get(0);
        ItemList list = new ItemList(request, line, editing.path());
        List<String> there = keyword.addsUp()
                ? Stream.concat(inForce.stream(), lines.stream().flatMap(own -> request.itemsOf(own).stream()))
                        .toList()
                : request.itemsOf(line);
        List<String> missing = keyword.lineValuesOf(list.missing(there));
        if (missing.isEmpty()) {
            return text;
        }
        return keyword.takesALineEach()
                ? text.insert(line.index() + 1, linesFor(missing, line.indent()))
                : text.set(
                        line.index(),
                        line.with((line.value() + (keyword.takesCommas() ? "," : " ") + missing.get(0)).strip()));
    }

    private Text removeItems(Text text, Editing editing) {
        Revision revision = text.revise();
        for (SshdLine line : live(text)) {
            List<String> kept = new ItemList(request, line, editing.path()).kept();
            if (kept.isEmpty()) {
                revision.remove(line.index());
            } else {
                setLine(revision, line, String.join(" ", request.keyword().lineValuesOf(kept)));
            }
        }
        Text result = revision.done();
        if (groups(result).size() < groups(text).size() && !request.keyword().takesALineEach()) {
            // An empty list cannot be written, and no list means something else: without AllowUsers, everyone may log
            // in.
            throw new Failure("that would leave " + request.key() + " in " + editing.path()
                    + " empty, so that sshd would fall back on its default; to remove the key, leave out array_append");
        }
        return result;
    }

    private List<String> linesFor(List<String> values, String indent) {
        return values.stream()
                .map(value -> indent + request.key() + " " + value)
                .toList();
    }

    private Text add(Text text, List<String> values, Editing editing) {
        boolean global = request.condition().isAlways();
        if (!global && request.keyword().isSubsystem()) {
            SshdVersion.requireSubsystemInMatch(editing);
        }
        List<Span> blocks = SshdFile.blocks(text, request.condition());
        List<Integer> comments = request.keyword().spellings().stream()
                .flatMap(name -> KeyLine.commented(COMMENTED.find(text, name)).stream())
                .filter(line -> request.concerns(line.value())
                        && blocks.stream().anyMatch(block -> block.contains(line.index())))
                .map(KeyLine::index)
                .sorted()
                .toList();
        if (comments.isEmpty()) {
            editing.missing("setting of " + request.key() + ", live or commented");
        }
        if (blocks.isEmpty()) {
            return text.append(List.of("Match " + request.conditionText())).append(linesFor(values, "  "));
        }
        Span block = blocks.get(0);
        int afterLive = block.afterLast(text, Sections::isLive);
        String indent = global ? "" : afterLive > block.from() ? Lines.indentOf(text.line(afterLive - 1)) : "  ";
        if (!comments.isEmpty() && block.contains(comments.get(0))) {
            return text.insert(comments.get(0) + 1, linesFor(values, indent));
        }
        // Comments that touch the first Match are its heading, and stay with it.
        int beforeMatch =
                block.to() == text.size() ? block.to() : block.afterLast(text, line -> !Sections.isComment(line));
        return text.insert(!global ? afterLive : beforeMatch == 0 ? block.to() : beforeMatch, linesFor(values, indent));
    }

    private Text withComment(Text text, String wanted) {
        List<SshdLine> lines = live(text);
        if (lines.isEmpty()) {
            return text;
        }
        int index = lines.get(0).index();
        String above = index == 0 ? "" : text.line(index - 1);
        boolean has = above.matches("(?is)[ \\t]*#[ \\t]*" + request.key() + ":.*");
        if (has ? !wanted.isEmpty() && above.split(":", 2)[1].strip().equals(wanted.strip()) : wanted.isEmpty()) {
            return text;
        }
        return text.replace(
                has ? index - 1 : index,
                index,
                wanted.isEmpty() ? List.of() : List.of(lines.get(0).indent() + "# " + request.key() + ": " + wanted));
    }
}
