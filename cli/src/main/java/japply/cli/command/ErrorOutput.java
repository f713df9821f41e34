package japply.cli.command;

import japply.api.Japply;
import japply.api.JapplyException;
import japply.api.Problem;
import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.cli.report.JsonReport;
import japply.cli.report.MistakeReport;
import japply.cli.support.Printable;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;

/** Tells the user what kept a command from running, and gives the exit code for it. */
final class ErrorOutput {
    private ErrorOutput() {}

    static int show(Throwable thrown, CommandContext context) {
        PrintStream err = context.invocation.err();
        List<Problem> problems = thrown instanceof JapplyException refused
                ? refused.problems()
                : List.of(ofCommandLine(thrown, context.japply()));
        Problem first = problems.get(0);
        if (first.source() != null) {
            err.print(new MistakeReport(context.palette(context.invocation.errIsTerminal())).render(problems));
        } else {
            err.print(Printable.of("japply: " + first.message() + "\n"
                    + (first.hint().isEmpty() ? "" : "  hint: " + first.hint() + "\n")));
        }
        if (context.flags.debug) {
            err.print(Printable.of(trace(thrown, context.japply())));
        }
        if (context.flags.json) {
            context.invocation
                    .out()
                    .print(JsonReport.ofRefusal(context.flags.noop, context.warnings.shown(), problems));
        }
        return context.started ? ExitCode.FAILED : ExitCode.REFUSED;
    }

    /** For what was thrown outside the API, such as a wrong option. */
    private static Problem ofCommandLine(Throwable thrown, Japply japply) {
        boolean foreseen =
                thrown instanceof BadValue || thrown instanceof Failure || thrown instanceof InvalidPathException;
        String message = foreseen
                ? String.valueOf(thrown.getMessage())
                : Failure.unforeseen(thrown).getMessage();
        return new Problem(
                null,
                japply.redact(message),
                thrown instanceof BadValue bad ? japply.redact(bad.hint()) : "",
                0,
                "",
                List.of());
    }

    private static String trace(Throwable thrown, Japply japply) {
        if (thrown instanceof JapplyException refused) {
            return refused.trace();
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return japply.redact(trace.toString());
    }
}
