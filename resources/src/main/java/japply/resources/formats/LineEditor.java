package japply.resources.formats;

import japply.catalog.Failure;
import japply.catalog.text.Revision;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.text.Lines;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets, removes or comments out a key in any {@link LineFormat}, and reads the result back before trusting it. */
record LineEditor(LineFormat format, Request request, Editing editing) {
    private static final Pattern COMMENT_MARK = Pattern.compile("\\s*[#;/!]+(\\s*)");

    Text edit(Text text) {
        Scope scope = read(text);
        List<Assignment> live = scope.inOnePlace(scope.lines(true));
        if (request.ensure() != Request.Ensure.PRESENT) {
            return live.isEmpty() ? text : takeAway(text, scope, live);
        } else if (!live.isEmpty()) {
            Text edited = set(text, scope.meant(live));
            return edited == text ? text : checked(scope, edited, 0);
        }
        List<Assignment> commented = scope.inOnePlace(scope.lines(false));
        if (commented.isEmpty()) {
            editing.missing("setting of " + request.key() + ", live or commented");
            return add(text, scope);
        }
        Assignment chosen = Collections.min(commented, Comparator.comparingInt(line -> gapAfterMark(text, line)));
        return checked(scope, text.replace(chosen.from(), chosen.to(), format.rewrite(text, chosen, request)), 1);
    }

    private Scope read(Text text) {
        return new Scope(format, request, text);
    }

    /** A commented default stands close to its mark, while an example in prose is indented. */
    private static int gapAfterMark(Text text, Assignment line) {
        Matcher mark = COMMENT_MARK.matcher(text.line(line.from()));
        return mark.lookingAt() ? mark.group(1).replace("\t", "    ").length() : 0;
    }

    private Text set(Text text, List<Assignment> lines) {
        return replace(text, lines, line -> format.rewrite(text, line, request));
    }

    private Text takeAway(Text text, Scope scope, List<Assignment> lines) {
        Text edited = replace(
                text,
                lines,
                line -> request.ensure() == Request.Ensure.ABSENT
                        ? format.without(text, line)
                        : format.commentedOut(text, line, request));
        return checked(scope, edited, -lines.size());
    }

    private Text replace(Text text, List<Assignment> lines, Function<Assignment, List<String>> change) {
        Revision revision = text.revise();
        int free = 0;
        for (Assignment line : lines) {
            List<String> fresh = change.apply(line);
            if (!fresh.equals(text.lines(line.from(), line.to()))) {
                if (line.from() < free) {
                    throw new Failure("line " + (line.from() + 1) + " sets " + request.key() + " more than once");
                }
                revision.replace(line.from(), line.to(), fresh);
                free = line.to();
            }
        }
        return revision.done();
    }

    private Text add(Text text, Scope before) {
        List<String> names = request.blocks();
        if (names == null && !format.allowsTopLevel(before.outline)) {
            List<Block> blocks = before.distinct(before.outline.blocks());
            if (blocks.size() != 1) {
                throw new Failure(
                        request.key() + " is not in the file, and needs a section to go in; name one with section"
                                + (blocks.isEmpty() ? "" : ": " + Scope.describe(blocks)));
            }
            names = blocks.get(0).names();
        }
        Text grown = text;
        Scope scope = before;
        Block block = null;
        if (names != null && !names.isEmpty()) {
            int known = names.size();
            while (known > 0 && scope.blocksNamed(names.subList(0, known)).isEmpty()) {
                known--;
            }
            block = known == 0 ? null : onlyBlock(scope, names.subList(0, known));
            for (; known < names.size(); known++) {
                grown = format.addBlock(grown, scope.outline, block, names.get(known));
                scope = read(grown);
                block = onlyBlock(scope, names.subList(0, known + 1));
            }
        }
        return checked(before, format.withNew(grown, scope.outline, block, request), 1);
    }

    private Block onlyBlock(Scope scope, List<String> names) {
        List<Block> blocks = scope.distinct(scope.blocksNamed(names));
        if (blocks.isEmpty()) {
            throw new Failure("'" + Lines.last(names) + "' cannot be the name of a section in this format");
        } else if (blocks.size() > 1) {
            throw new Failure(request.key() + " is new, and could go in several sections: " + Scope.describe(blocks));
        }
        return blocks.get(0);
    }

    private Text checked(Scope before, Text edited, int linesGained) {
        Scope after = read(edited);
        if (!after.others().equals(before.others())) {
            throw new Failure("this edit of " + request.key() + " would change how other keys are read");
        } else if (after.liveCount() != before.liveCount() + linesGained
                || (request.ensure() == Request.Ensure.PRESENT
                        && after.lines(true).stream().noneMatch(after::holds))) {
            throw new Failure(
                    request.key() + " would not be read back as it was asked for; check the key and the value");
        }
        return edited;
    }
}
