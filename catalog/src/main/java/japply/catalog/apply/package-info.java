/**
 * Walks a catalog and brings the machine in line with it. Start at {@link japply.catalog.apply.Applier}. {@code
 * Pending} owns all work that is put off, {@code Writes} is the one way to a change, {@code Uncertainty} owns a
 * preview's doubt, and {@code Outcomes} ends each turn. Nothing here knows whether the run is a preview.
 */
package japply.catalog.apply;
