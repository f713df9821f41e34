/**
 * The words that all of japply shares: where a manifest's line is, what went wrong, and which texts are secret. Start
 * at {@link Mistake}, which refuses a manifest, and {@link Failure}, which fails one resource.
 */
package japply.catalog;
