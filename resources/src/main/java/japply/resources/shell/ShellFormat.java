package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Format;
import japply.resources.formats.Request;
import japply.resources.text.Lines;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A shell script, for {@code setting}. It reads and quotes as {@code shellvar} does, and sets all top-level assignments. */
public final class ShellFormat implements Format {
    private static final Pattern OPENS_BLOCK =
            Pattern.compile("[#\\s]*+(?:.*[;\\s])?(?:then|do|\\{)\\s*|[#\\s]*+case\\s.*\\sin\\s*");
    private static final Pattern CLOSES_BLOCK = Pattern.compile("[#\\s]*+(?:fi|done|esac|})\\s*");

    @Override
    public Text edit(Text text, Request request, Editing editing) {
        String name = request.key().replaceFirst("^export\\s+", "");
        List<String> blocks = request.blocks();
        if (!name.matches("[A-Za-z_]\\w*")) {
            throw new Failure("'" + name
                    + "' is not the name of a shell variable; if no shell reads this file, give the format 'plain'");
        } else if (blocks != null && !blocks.isEmpty()) {
            throw new Failure("a shell script has no sections");
        }
        ShellFile file = new ShellFile(text, name);
        if (file.assignments.isEmpty()) {
            warnOfOtherLines(text, name, editing);
        }
        return switch (request.ensure()) {
            case ABSENT ->
                file.assignments.isEmpty() && file.additions.isEmpty()
                        ? text
                        : new ShellEdit(name, ShellVar.Ensure.ABSENT, null, false, null, false).apply(text, editing);
            case COMMENTED -> commentOut(text, name, file, Objects.requireNonNullElse(request.commentPrefix(), "#"));
            case PRESENT -> {
                Text live = file.assignments.isEmpty() ? assignmentMade(text, name, file, request, editing) : text;
                yield setAll(live == text ? file : new ShellFile(live, name), request.text(), editing);
            }
        };
    }

    private static void warnOfOtherLines(Text text, String name, Editing editing) {
        for (int index : DotEnv.linesOf(text, name)) {
            if (!text.line(index).stripLeading().startsWith("#")) {
                editing.warn("line " + (index + 1) + " of " + editing.path()
                        + " stays, as it is no top-level assignment of " + name);
            }
        }
    }

    private static Text assignmentMade(Text text, String name, ShellFile file, Request request, Editing editing) {
        Text revived = file.commented.stream()
                .filter(comment -> !isInCommentedBlock(text, file.lineOf(comment.start())))
                .min(Comparator.comparingInt(comment ->
                        Lines.indentOf(comment.text().replaceFirst("^#+", "")).length()))
                .map(file::uncomment)
                .orElse(text);
        if (revived != text && !new ShellFile(revived, name).assignments.isEmpty()) {
            return revived;
        }
        editing.missing("setting of " + name + ", live or commented");
        Text added = text.insert(file.end, List.of((name.equals(request.key()) ? "" : "export ") + name + "="));
        if (new ShellFile(added, name).assignments.isEmpty()) {
            throw new Failure(
                    "the file ends inside a quote, a block or a here-document, so a line added there would not set "
                            + name);
        }
        return added;
    }

    private static boolean isInCommentedBlock(Text text, int index) {
        int depth = 0;
        for (int above = index - 1;
                above >= 0 && depth <= 0 && text.line(above).stripLeading().startsWith("#");
                above--) {
            String line = text.line(above);
            depth += CLOSES_BLOCK.matcher(line).matches()
                    ? -1
                    : OPENS_BLOCK.matcher(line).matches() ? 1 : 0;
        }
        for (int below = index + 1;
                depth > 0
                        && below < text.size()
                        && text.line(below).stripLeading().startsWith("#");
                below++) {
            if (CLOSES_BLOCK.matcher(text.line(below)).matches()) {
                return true;
            }
        }
        return false;
    }

    private static Text setAll(ShellFile before, String value, Editing editing) {
        ShellFile file = before;
        int last = Lines.last(file.assignments).start();
        for (List<ShellFile.Mention> others : List.of(file.additions, file.unsets)) {
            if (!others.isEmpty() && Lines.last(others).start() > last) {
                throw new Failure("line " + (file.lineOf(Lines.last(others).start()) + 1) + " changes " + file.name
                        + " again; shellvar can rewrite that");
            }
        }
        for (int i = 0; i < file.assignments.size(); i++) {
            ShellFile.Mention mention = file.assignments.get(i);
            file = file.withValue(mention, written(value, mention.value()));
        }
        LaterScripts.warnOfOverride(file, editing);
        return file.text;
    }

    private static String written(String value, String old) {
        boolean ownQuotes = value.matches("([\"']).*\\1") && ShellText.endOfWord(value, 0) == value.length();
        if (value.equals(old) || ownQuotes || (ValueWriter.isArray(old) && ValueWriter.isArray(value))) {
            return value;
        }
        ShellValue wanted =
                ShellValue.wanted(value, old.startsWith("'") ? ShellValue.Live.NOTHING : ShellValue.Live.VARIABLES);
        return new ValueWriter(List.of(wanted), false, ValueWriter.Quotes.AUTO, ValueWriter.Shape.AUTO)
                .set(old.isEmpty() ? null : old);
    }

    private static Text commentOut(Text text, String name, ShellFile file, String mark) {
        Set<Integer> lines = new TreeSet<>();
        for (ShellFile.Mention mention : Stream.concat(file.assignments.stream(), file.additions.stream())
                .toList()) {
            int from = file.lineOf(mention.start());
            int to = file.lineOf(mention.word().end()) + 1;
            if (file.remove(mention).size() != text.size() - (to - from)) {
                throw new Failure(
                        "line " + (from + 1) + " does more than set " + name + ", so it cannot become a comment");
            }
            IntStream.range(from, to).forEach(lines::add);
        }
        return text.rewrite(List.copyOf(lines), line -> Lines.indentOf(line) + mark + line.stripLeading());
    }

    @Override
    public String unexpanded(String value) {
        return ShellValue.wanted(value, ShellValue.Live.NOTHING).singleQuoted();
    }
}
