package japply.resources.shell;

import japply.catalog.Failure;
import japply.catalog.plan.Level;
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
        Text live = uncomment ? revived(text) : text;
        Text done = ensure == Ensure.UNSET ? unset(live, editing) : assign(live, editing);
        return comment == null ? done : withComment(done, comment);
    }

    private Text revived(Text text) {
        ShellFile file = read(text);
        boolean isDue = file.assignments.isEmpty()
                && !file.commented.isEmpty()
                && (ensure != Ensure.UNSET || file.unsets.isEmpty());
        return isDue ? file.uncomment(file.commented.get(0)) : text;
    }

    private ShellFile read(Text text) {
        return new ShellFile(text, name);
    }

    private Text assign(Text text, Editing editing) {
        ShellFile file = read(text);
        Mention addition = file.additions.isEmpty() ? null : Lines.last(file.additions);
        if (value != null
                && !append
                && addition != null
                && file.assignments.stream()
                        .allMatch(it -> it.word().start() < addition.word().start())) {
            // A later += would add to any value set above it, so the += itself becomes the assignment.
            return assign(file.splice(addition.valueStart() - 2, addition.valueStart(), "="), editing);
        } else if (value != null && append && !file.chain().isEmpty()) {
            return withExport(new WordEdit(name, value).append(text));
        } else if (!file.assignments.isEmpty() && (value == null || !append)) {
            Mention last = Lines.last(file.assignments);
            return withExport(value == null ? text : file.withValue(last, value.set(last.value())));
        } else if (value != null) {
            String statement = (ensure == Ensure.EXPORTED ? "export " : "") + name + "=" + value.set(null);
            return file.unsets.isEmpty()
                    ? add(text, statement, editing)
                    : file.replace(Lines.last(file.unsets), statement);
        } else if (!uncomment) {
            throw Failure.missing(editing.path() + " does not set " + name + ", and no value is given");
        }
        editing.missing("assignment of " + name + ", live or commented");
        editing.plan().say(Level.WARNING, editing.path() + " has no assignment of " + name + " to uncomment");
        return text;
    }

    private Text withExport(Text text) {
        if (ensure == null) {
            return text;
        }
        ShellFile file = read(text);
        Mention last = Lines.last(file.assignments.isEmpty() ? file.additions : file.assignments);
        if (ensure == Ensure.PRESENT) {
            return last.command().equals("export") && last.standsAlone()
                    ? file.splice(last.start(), last.word().start(), "")
                    : text;
        } else if (last.exports() || !file.bareExports.isEmpty()) {
            return text;
        }
        return last.command().isEmpty() && last.standsAlone()
                ? file.splice(last.start(), last.start(), "export ")
                : file.addAfter(last, "export " + name);
    }

    /** A new statement goes below a commented assignment, where a reader looks for it, or else last. */
    private Text add(Text text, String statement, Editing editing) {
        ShellFile file = read(text);
        if (file.commented.isEmpty()) {
            editing.missing("assignment of " + name + ", live or commented");
        }
        int index = file.commented.isEmpty()
                ? file.end
                : file.lineOf(file.commented.get(0).start()) + 1;
        Text added = text.insert(index, List.of(statement.split("\n", -1)));
        ShellFile check = read(added);
        if (check.assignments.isEmpty() && check.unsets.isEmpty()) {
            throw new Failure(editing.path()
                    + " ends inside a quote, a block or a here-document, so a line added there would not set " + name);
        }
        return added;
    }

    private Text unset(Text text, Editing editing) {
        ShellFile file = read(text);
        if (file.assignments.isEmpty()) {
            return file.unsets.isEmpty() ? add(text, "unset " + name, editing) : text;
        }
        Mention last = Lines.last(file.assignments);
        boolean unsetLater = !file.unsets.isEmpty() && Lines.last(file.unsets).start() > last.start();
        return unsetLater ? text : file.replace(last, "unset " + name);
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

    private Text withComment(Text text, String wanted) {
        ShellFile file = read(text);
        List<Mention> mentions = ensure == Ensure.UNSET ? file.unsets : file.assignments;
        if (mentions.isEmpty()) {
            return text;
        }
        int line = file.lineOf(Lines.last(mentions).start());
        boolean has = hasCommentAbove(text, line);
        if (has
                && !wanted.isEmpty()
                && text.line(line - 1).split(":", 2)[1].strip().equals(wanted.strip())) {
            return text;
        }
        List<String> lines =
                wanted.isEmpty() ? List.of() : List.of(Lines.indentOf(text.line(line)) + "# " + name + ": " + wanted);
        return text.replace(has ? line - 1 : line, line, lines);
    }
}
