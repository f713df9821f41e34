/**
 * Edits JSON, YAML and TOML in place. A real parser gives a tree of {@code Node}s with their places, the format's
 * {@code Syntax} proposes a splice of the text, and the {@code Document} accepts it only if the result parses to the
 * same data but for the one key.
 */
package japply.resources.structured;
