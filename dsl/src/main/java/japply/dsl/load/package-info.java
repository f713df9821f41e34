/**
 * Turns manifests into a checked catalog, from the cache where it can. Start at {@link Loader}.
 */
package japply.dsl.load;
