/**
 * Surrounds the applier with the lock, the journal, the recovery from killed runs and the rollback. Start at
 * {@link Engine}.
 */
package japply.catalog.run;
