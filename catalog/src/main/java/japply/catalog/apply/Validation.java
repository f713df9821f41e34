package japply.catalog.apply;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Plan;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.process.Exit;
import japply.catalog.process.ShellScript;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has a resource's {@code validate} command check a private copy of the content that it wants written. */
final class Validation {
    private final Machine machine;
    private final Sensitivity sensitivity;
    private final Uncertainty uncertainty;

    Validation(Machine machine, Sensitivity sensitivity, Uncertainty uncertainty) {
        this.machine = machine;
        this.sensitivity = sensitivity;
        this.uncertainty = uncertainty;
    }

    static boolean isDue(Plan plan) {
        for (Change change : plan.changes()) {
            if (validatorOf(change) != null) {
                return true;
            }
        }
        return false;
    }

    private static Change.@Nullable Validator validatorOf(Change change) {
        return change instanceof Change.Become become && become.changesContent()
                ? become.rules().validator()
                : null;
    }

    void check(Turn turn) {
        for (Change change : turn.plan().changes()) {
            Change.Validator validator = validatorOf(change);
            if (validator != null) {
                check(((Change.Become) change).after(), validator, turn);
            }
        }
    }

    private void check(Entry file, Change.Validator validator, Turn turn) {
        Path copy = machine.temp().file(file.name(), file.content());
        copy.toFile().setExecutable((file.mode() & 0111) != 0);
        CommandLine line = validator.line();
        Exit exit = machine.test(
                withPath(line, copy.toString()).in(Context.in(validator.cwd()).withSystemPath()));
        copy.toFile().delete();
        if (exit.code() != 0) {
            // A checker tends to quote the line that it dislikes.
            String output = sensitivity.covers(file.path())
                    ? "(not shown, as the file is sensitive)"
                    : exit.output().replace(copy.toString(), file.path().toString());
            uncertainty.restsOnChanges(turn, "validate");
            uncertainty.asksOutside(turn);
            throw exit.failure(line).withOutput(output).prefixed(file.path() + " was not written: validate ");
        }
    }

    private static CommandLine withPath(CommandLine line, String path) {
        if (line.script() == null) {
            return CommandLine.of(
                    line.words().stream().map(word -> word.replace("%s", path)).toList());
        }
        String[] pieces = line.script().split("%s", -1);
        ShellScript script = new ShellScript();
        script.code(pieces[0]);
        try {
            for (int i = 1; i < pieces.length; i++) {
                script.values(List.of(path));
                script.code(pieces[i]);
            }
        } catch (BadValue unclear) {
            throw new Failure("validate: cannot tell how to quote " + path + " where %s stands; set a plainer TMPDIR");
        }
        return CommandLine.shell(script.toString());
    }
}
