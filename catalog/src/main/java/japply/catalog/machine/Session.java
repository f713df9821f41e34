package japply.catalog.machine;

import japply.catalog.Secrets;
import japply.catalog.journal.Journal;
import japply.catalog.outcome.Listener;
import japply.catalog.process.CommandRunner;
import japply.catalog.state.Records;
import japply.catalog.state.Scratch;
import japply.catalog.state.StateFolder;

/** The surroundings of a run, which a rollback shares with it. */
public record Session(
        CommandRunner runner,
        StateFolder state,
        Records records,
        Journal journal,
        Scratch scratch,
        Secrets secrets,
        Listener listener) {}
