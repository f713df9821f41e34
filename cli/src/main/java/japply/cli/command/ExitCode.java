package japply.cli.command;

/** The command's exit codes. {@link #CHANGED} and {@link #FAILED} add up. */
public final class ExitCode {
    public static final int REFUSED = 1;
    public static final int CHANGED = 2;
    public static final int FAILED = 4;

    private ExitCode() {}
}
