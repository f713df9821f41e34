/**
 * Shows the API's records to people and to programs. Start at {@link ConsoleReport} or {@link JsonReport}.
 */
package japply.cli.report;
