/**
 * The plain records of what happened, from which every report is made. Start at {@link Outcome} for one resource and
 * {@link Report} for all of them.
 */
package japply.catalog.outcome;
