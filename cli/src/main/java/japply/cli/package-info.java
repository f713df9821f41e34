/**
 * The process around the command: {@link Main} owns its streams and signals. The other classes here are run by the
 * build.
 */
package japply.cli;
