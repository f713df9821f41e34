package japply.cli.command;

/** What a command does once its arguments are read. */
interface Action {
    /** Returns the exit code. */
    int run(CommandContext context);
}
