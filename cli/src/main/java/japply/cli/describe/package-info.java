/**
 * Writes the reference of the types from their own declarations. Start at {@link Manual}.
 */
package japply.cli.describe;
