/**
 * Reads the command line, and calls {@code japply.api} for it. Start at {@link RootCommand}; each subcommand has a
 * class of its own.
 */
package japply.cli.command;
