package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Secrets;
import japply.cli.report.JsonReport;
import japply.cli.report.MistakeReport;
import japply.cli.report.Printable;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the user what kept a command from running, and gives the exit code for it. */
final class ErrorOutput {
    private ErrorOutput() {}

    static int show(Throwable problem, CommandContext context) {
        PrintStream err = context.invocation.err();
        Secrets secrets = context.secrets;
        List<Map<String, @Nullable Object>> errors = new ArrayList<>();
        if (problem instanceof Refusal refusal) {
            List<Mistake> mistakes = MistakeReport.tidied(refusal.mistakes());
            err.print(new MistakeReport(secrets, context.palette(context.invocation.errIsTerminal())).render(mistakes));
            mistakes.forEach(mistake ->
                    errors.add(JsonReport.error(mistake.source(), mistake.message(), mistake.hint(), secrets)));
        } else {
            boolean foreseen = problem instanceof BadValue
                    || problem instanceof Failure
                    || problem instanceof InvalidPathException;
            String message = foreseen
                    ? String.valueOf(problem.getMessage())
                    : Failure.unforeseen(problem).getMessage();
            String hint = problem instanceof BadValue bad ? bad.hint() : "";
            err.print(Printable.of(
                    secrets.redact("japply: " + message + "\n" + (hint.isEmpty() ? "" : "  hint: " + hint + "\n"))));
            errors.add(JsonReport.error(null, message, hint, secrets));
        }
        if (context.flags.debug) {
            StringWriter trace = new StringWriter();
            problem.printStackTrace(new PrintWriter(trace));
            err.print(Printable.of(secrets.redact(trace.toString())));
        }
        if (context.flags.json) {
            context.invocation.out().print(JsonReport.ofRefusal(context.flags.noop, context.warnings, errors));
        }
        return context.started ? ExitCode.FAILED : ExitCode.REFUSED;
    }
}
