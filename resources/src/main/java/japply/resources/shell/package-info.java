/**
 * The {@code shellvar} type, and as much of a shell parser as it needs to edit a script safely. {@link ShellVar} has
 * the attributes, and {@link ShellEdit} decides what to change.
 */
package japply.resources.shell;
