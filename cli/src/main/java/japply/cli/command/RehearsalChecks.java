package japply.cli.command;

import japply.catalog.BadValue;
import japply.catalog.rehearsal.Copy;
import picocli.CommandLine;

/** Refuses a rehearsal that makes no sense, and one whose process is not inside a copy of the machine. */
final class RehearsalChecks {
    /** Set by {@code lib/rehearse} when it could not make the copy. */
    private static final String PROBLEM = "JAPPLY_REHEARSAL_PROBLEM";

    private RehearsalChecks() {}

    static void check(Flags flags, CommandLine chosen, Invocation invocation) {
        Object command = chosen.getCommand();
        if (!flags.rehearse) {
            if (flags.network) {
                throw new BadValue("--network only goes with --rehearse", "other runs always have the network");
            }
        } else if (flags.noop) {
            throw new BadValue(
                    "--rehearse and --noop cannot be combined",
                    "--noop runs no command, and --rehearse runs them all on a copy of this machine");
        } else if (!(command instanceof RootCommand || command instanceof SetCommand)) {
            throw new BadValue(
                    "`japply " + chosen.getCommandName() + "` cannot be rehearsed",
                    command instanceof UndoCommand
                            ? "`japply undo --noop` shows what it would put back"
                            : "it changes nothing, so leave out --rehearse");
        } else if (Copy.current(invocation.environment()).isEmpty()) {
            throw new BadValue(
                    "cannot rehearse: "
                            + invocation
                                    .variable(PROBLEM)
                                    .orElse("this process was not started in a copy by bin/japply"),
                    "nothing was run; --noop previews without a copy");
        }
    }
}
