/**
 * Compiles a manifest with Groovy, which happens only when the cache does not have it. Start at {@link
 * ManifestCompiler}; {@link Rewriter} turns declarations into data or direct calls.
 */
package japply.dsl.compile;
