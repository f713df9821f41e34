package japply.resources.formats.includes;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.edit.Editing;
import japply.resources.formats.Assignment;
import japply.resources.formats.LineFormat;
import japply.resources.formats.Quotes;
import japply.resources.formats.includes.FileWalk.Use;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the line that a program would use in the place of one that was just set. */
public final class Overrides {
    private final Program program;
    private final Text text;
    private final Editing editing;

    private Overrides(Program program, Text text, Editing editing) {
        this.program = program;
        this.text = text;
        this.editing = editing;
    }

    /** Adds the warnings to the plan. {@code set} gives the lines of the edited text that have the wanted value. */
    public static void warn(
            String formatName, LineFormat format, Text edited, Editing editing, Supplier<List<Assignment>> set) {
        Program program = Programs.of(formatName, format, editing.path());
        if (program == null) {
            return;
        }
        try {
            new Overrides(program, edited, editing).check(set.get());
        } catch (Failure unreadable) {
            editing.warn("cannot tell whether another file overrides this one: " + unreadable.getMessage());
        }
    }

    private void check(List<Assignment> set) {
        List<Use> uses = set.isEmpty() ? List.of() : usesOf(set.get(0));
        List<Use> rivals = new ArrayList<>();
        for (Use use : uses) {
            boolean isSet = use.inEditedFile()
                    && set.stream().anyMatch(line -> line.from() == use.line().from());
            Use rival = isSet ? rivalOf(use, uses) : null;
            if (rival != null && !rivals.contains(rival)) {
                rivals.add(rival);
                // The other value is not shown, because it may be a secret.
                editing.warn(rival.file() + ":" + (rival.line().from() + 1) + " also sets "
                        + use.line().key()
                        + (program.winner == Program.Winner.NEITHER
                                ? " in this block, and " + program.name + " refuses or merges the two lines"
                                : ", and " + program.name + " uses that line instead"));
            }
        }
    }

    private List<Use> usesOf(Assignment own) {
        List<Path> start = program.start.of(editing.path(), editing.view().files());
        FileWalk walk = new FileWalk(program, own.key(), text, editing, start.get(0));
        // No other file can reach into a block that stands for itself, so a site's edit does not read all other sites.
        if (own.block() == null || own.block().path().stream().allMatch(block -> program.scope.apply(block) != null)) {
            start.forEach(path -> walk.include(path, List.of()));
        }
        if (walk.uses.stream().noneMatch(Use::inEditedFile)) {
            walk.uses.clear();
            walk.read(editing.path(), List.of());
        }
        return walk.uses;
    }

    private @Nullable Use rivalOf(Use own, List<Use> all) {
        List<Use> byRank = new ArrayList<>(all);
        if (program.winner == Program.Winner.LAST) {
            Collections.reverse(byRank);
        }
        for (Use use : byRank) {
            if (program.winner == Program.Winner.NEITHER) {
                if (!use.inEditedFile() && competes(use, own)) {
                    return use;
                }
            } else if (use.equals(own)) {
                return null;
            } else if (competes(use, own)) {
                return unquoted(use.line().value()).equals(unquoted(own.line().value())) ? null : use;
            }
        }
        return null;
    }

    private boolean competes(Use other, Use own) {
        String value = other.line().value();
        boolean forAll = program.winner == Program.Winner.FIRST_OF_ANY_BLOCK
                && other.place().isEmpty();
        if (!(forAll || other.place().equals(own.place()))
                || value.contains("$" + own.line().key())) {
            return false;
        } else if (program.addingUp.matcher(own.line().key()).matches()) {
            // An empty value starts the list afresh.
            return value.isEmpty() && !other.line().separator().isBlank();
        }
        return !program.format.isList(own.line())
                || value.isEmpty()
                || (Assignment.firstWord(value)
                                .equals(Assignment.firstWord(own.line().value()))
                        && !value.contains("+="));
    }

    static String unquoted(String value) {
        return Quotes.enclose(value) ? value.substring(1, value.length() - 1) : value;
    }
}
