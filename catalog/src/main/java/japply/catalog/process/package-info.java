/**
 * Starts commands, ends them with all their children, and quotes text for the shell. Start at {@link CommandRunner};
 * {@link ShellScript} keeps a manifest's values from becoming shell code.
 */
package japply.catalog.process;
