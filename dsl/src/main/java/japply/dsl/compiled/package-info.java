/**
 * The compiled form of a manifest and its cache on disk. Nothing here loads Groovy. Start at {@link Compiled}.
 */
package japply.dsl.compiled;
