/**
 * Records each change, with the old state, before it is made, and reads those records back. Start at {@link Journal}
 * for writing and at {@link History} for past runs. docs/safety.md describes the format.
 */
package japply.catalog.journal;
