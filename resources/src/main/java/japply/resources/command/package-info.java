/**
 * The {@code exec} and {@code notice} types, which run a command and print a message. Start at {@link Exec}.
 */
package japply.resources.command;
