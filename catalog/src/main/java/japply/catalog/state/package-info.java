/**
 * Keeps japply's own files: what outlasts a run, the lock between runs, and temporary files. Start at
 * {@link StateFolder}.
 */
package japply.catalog.state;
