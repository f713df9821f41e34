/**
 * Makes planned changes on disk, under a lock and after the journal has the old state. Start at {@link FileWriter};
 * {@link Recovery} clears up after a run that was killed.
 */
package japply.catalog.disk;
