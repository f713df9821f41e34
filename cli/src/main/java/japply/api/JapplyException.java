package japply.api;

import japply.catalog.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;

/** Says why japply could not load or run something. It has no cause, whose text might hold a secret. */
public final class JapplyException extends RuntimeException {
    private final transient List<Problem> problems;
    private final boolean runStarted;
    private final String trace;

    JapplyException(Throwable cause, Secrets secrets, boolean runStarted) {
        this.problems = PlainRecords.problems(cause, secrets);
        this.runStarted = runStarted;
        StringWriter text = new StringWriter();
        cause.printStackTrace(new PrintWriter(text));
        this.trace = secrets.redact(text.toString());
    }

    @Override
    public String getMessage() {
        return problems.stream().map(Problem::toString).collect(Collectors.joining("\n"));
    }

    /** Every mistake in the manifests, in the order of their lines, or else the one reason. */
    public List<Problem> problems() {
        return problems;
    }

    /** If this is false, nothing was touched. */
    public boolean runStarted() {
        return runStarted;
    }

    /** The stack trace of what went wrong inside japply, without secrets. */
    public String trace() {
        return trace;
    }
}
