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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has a resource's {@code validate} command check a change before it is made. */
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
        if (!(change instanceof Change.Become become)) {
            return null;
        }
        Change.Validator validator = become.rules().validator();
        return validator != null && (validator.takesACopy() ? become.changesContent() : !become.onlyMetadata())
                ? validator
                : null;
    }

    void check(Turn turn) {
        List<Change> changes = turn.plan().changes();
        for (Change change : changes) {
            Change.Validator validator = validatorOf(change);
            if (validator != null && validator.takesACopy()) {
                checkCopy(((Change.Become) change).after(), validator, turn);
            } else if (validator != null) {
                Path place = Objects.requireNonNullElse(
                        turn.declaration().path(), change.before().path());
                judge(machine.testWith(changes, validator.line().in(contextOf(validator))), place, validator, turn);
                return;
            }
        }
    }

    private static Context contextOf(Change.Validator validator) {
        return Context.in(validator.cwd()).withSystemPath();
    }

    private void checkCopy(Entry file, Change.Validator validator, Turn turn) {
        Path copy = machine.temp().file(file.name(), file.content());
        copy.toFile().setExecutable((file.mode() & 0111) != 0);
        Exit exit = machine.test(withPath(validator.line(), copy.toString()).in(contextOf(validator)));
        copy.toFile().delete();
        judge(
                new Exit(
                        exit.code(),
                        exit.output().replace(copy.toString(), file.path().toString())),
                file.path(),
                validator,
                turn);
    }

    private void judge(Exit exit, Path file, Change.Validator validator, Turn turn) {
        if (exit.code() == 0) {
            return;
        }
        // A checker tends to quote the line that it dislikes.
        String output = sensitivity.covers(file) ? "(not shown, as the file is sensitive)" : exit.output();
        Failure failure = exit.failure(validator.line()).withOutput(output);
        uncertainty.restsOnFiles(turn, "validate", validator.line().toString());
        if (exit.couldNotRun() && !uncertainty.doubtOf(turn).isEmpty()) {
            // The checker may come with something that was left out, and the change is known without it.
            turn.remarked("not validated: " + failure.getMessage());
            return;
        }
        throw failure.prefixed(file + " was not written: validate ");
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
