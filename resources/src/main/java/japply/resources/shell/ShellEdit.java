package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.edit.TextEdit;
import japply.resources.shell.ShellFile.Mention;
import japply.resources.shell.ShellVar.Ensure;
import japply.resources.text.Lines;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings one variable of a script to the wanted state, a small step at a time, reading the script again after each. */
record ShellEdit(
        String name,
        @Nullable Ensure ensure,
        @Nullable ValueWriter value,
        boolean append,
        @Nullable String comment,
        boolean uncomment)
        implements TextEdit {

    @Override
    public Text apply(Text text, Editing editing) {
        if (ensure == Ensure.ABSENT) {
            return append && value != null ? new WordEdit(name, value).remove(text, editing) : removeAll(text);
        }
        ShellFile live = uncomment ? revived(read(text)) : read(text);
        if (ensure == Ensure.UNSET) {
            return withComment(unset(live, editing));
        }
        ShellFile assigned = assign(live, editing);
        LaterScripts.warnOfOverride(assigned, editing);
        return withComment(withExport(assigned));
    }

    private ShellFile read(Text text) {
        return new ShellFile(text, name);
    }

    private ShellFile revived(ShellFile file) {
        boolean isDue = file.assignments.isEmpty()
                && !file.commented.isEmpty()
                && (ensure != Ensure.UNSET || file.unsets.isEmpty());
        return isDue ? read(file.uncomment(file.commented.get(0))) : file;
    }

    private ShellFile assign(ShellFile file, Editing editing) {
        Mention addition = file.additions.isEmpty() ? null : Lines.last(file.additions);
        if (value != null
                && !append
                && addition != null
                && file.assignments.stream()
                        .allMatch(it -> it.word().start() < addition.word().start())) {
            // A later += would add to any value set above it, so the += itself becomes the assignment.
            return assign(read(file.splice(addition.valueStart() - 2, addition.valueStart(), "=")), editing);
        } else if (value != null && append && !file.chain().isEmpty()) {
            return new WordEdit(name, value).append(file);
        } else if (!file.assignments.isEmpty() && (value == null || !append)) {
            Mention last = Lines.last(file.assignments);
            return value == null ? file : file.withValue(last, value.set(last.value()));
        } else if (value != null) {
            String statement = (ensure == Ensure.EXPORTED ? "export " : "") + name + "=" + value.set(null);
            return file.unsets.isEmpty()
                    ? add(file, statement, editing)
                    : read(file.replace(Lines.last(file.unsets), statement));
        } else if (!uncomment) {
            throw Failure.missing(editing.path() + " does not set " + name + ", and no value is given");
        }
        editing.missing("assignment of " + name + ", live or commented");
        editing.warn(editing.path() + " has no assignment of " + name + " to uncomment");
        return file;
    }

    private Text withExport(ShellFile file) {
        if (ensure == null || (file.assignments.isEmpty() && (value == null || file.additions.isEmpty()))) {
            return file.text;
        }
        Mention last = Lines.last(file.assignments.isEmpty() ? file.additions : file.assignments);
        if (ensure == Ensure.PRESENT) {
            return last.command().equals("export") && last.standsAlone()
                    ? file.splice(last.start(), last.word().start(), "")
                    : file.text;
        } else if (last.exports() || !file.bareExports.isEmpty()) {
            return file.text;
        }
        return last.command().isEmpty() && last.standsAlone()
                ? file.splice(last.start(), last.start(), "export ")
                : file.addAfter(last, "export " + name);
    }

    /** A new statement goes below a commented assignment, where a reader looks for it, or else last. */
    private ShellFile add(ShellFile file, String statement, Editing editing) {
        if (file.commented.isEmpty()) {
            editing.missing("assignment of " + name + ", live or commented");
        }
        int index = file.commented.isEmpty()
                ? file.end
                : file.lineOf(file.commented.get(0).start()) + 1;
        ShellFile added = read(file.text.insert(index, List.of(statement.split("\n", -1))));
        if (added.assignments.isEmpty() && added.unsets.isEmpty()) {
            throw new Failure(editing.path()
                    + " ends inside a quote, a block or a here-document, so a line added there would not set " + name);
        }
        return added;
    }

    private Text unset(ShellFile file, Editing editing) {
        if (file.assignments.isEmpty()) {
            return file.unsets.isEmpty() ? add(file, "unset " + name, editing).text : file.text;
        }
        Mention last = Lines.last(file.assignments);
        boolean unsetLater = !file.unsets.isEmpty() && Lines.last(file.unsets).start() > last.start();
        return unsetLater ? file.text : file.replace(last, "unset " + name);
    }

    private Text removeAll(Text text) {
        Text rest = text;
        while (true) {
            ShellFile file = read(rest);
            List<Mention> mentions = Stream.of(file.assignments, file.additions, file.unsets)
                    .flatMap(List::stream)
                    .toList();
            if (mentions.isEmpty()) {
                return rest;
            }
            int line = file.lineOf(Lines.last(mentions).start());
            Text shorter = file.remove(Lines.last(mentions));
            rest = hasCommentAbove(rest, line) ? shorter.remove(List.of(line - 1)) : shorter;
        }
    }

    private boolean hasCommentAbove(Text text, int line) {
        return line > 0 && text.line(line - 1).matches("[ \\t]*#[ \\t]*" + name + ":.*");
    }

    private Text withComment(Text text) {
        if (comment == null) {
            return text;
        }
        ShellFile file = read(text);
        List<Mention> mentions = ensure == Ensure.UNSET ? file.unsets : file.assignments;
        if (mentions.isEmpty()) {
            return text;
        }
        int line = file.lineOf(Lines.last(mentions).start());
        boolean has = hasCommentAbove(text, line);
        if (has
                && !comment.isEmpty()
                && text.line(line - 1).split(":", 2)[1].strip().equals(comment.strip())) {
            return text;
        }
        List<String> lines =
                comment.isEmpty() ? List.of() : List.of(Lines.indentOf(text.line(line)) + "# " + name + ": " + comment);
        return text.replace(has ? line - 1 : line, line, lines);
    }
}
