package japply.catalog.apply;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.process.Exit;
import japply.catalog.process.ShellScript;
import java.nio.file.Path;
import java.util.List;

/** Has a resource's {@code validate} command check a private copy of the content that it wants written. */
final class Validation {
    private Validation() {}

    /** @param flushOthers puts other files' edits on disk, as the command may read them */
    static void check(Turn turn, Machine machine, Runnable flushOthers) {
        for (Change change : turn.plan.changes()) {
            if (change instanceof Change.Become become
                    && become.rules().validator() != null
                    && become.changesContent()) {
                flushOthers.run();
                check(become.after(), become.rules().validator(), turn, machine);
            }
        }
    }

    private static void check(Entry file, Change.Validator validator, Turn turn, Machine machine) {
        Path copy = machine.session.scratch().write(file.name(), file.content());
        copy.toFile().setExecutable((file.mode() & 0111) != 0);
        CommandLine line = validator.line();
        Exit exit = machine.session
                .runner()
                .run(withPath(line, copy.toString())
                        .in(Context.in(validator.cwd()).withSystemPath()));
        copy.toFile().delete();
        if (exit.code() != 0) {
            // A checker tends to quote the line that it dislikes.
            String output = machine.sensitivity.covers(file.path())
                    ? "(not shown, as the file is sensitive)"
                    : exit.output().replace(copy.toString(), file.path().toString());
            machine.doubtAfterChanges(turn, "validate");
            turn.asksOutside = true;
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
