/**
 * Turns a manifest's declarations into a checked graph that says which resource waits for which. Start at
 * {@link CatalogBuilder}; the result is a {@link Catalog}.
 */
package japply.catalog.graph;
