/**
 * Reads the files that a user hands to japply: manifests as text, and JSON or YAML data. Start at {@link DataFile}.
 */
package japply.dsl.data;
