/**
 * Reads the keys, sections, columns and continued lines of configuration files for the editing types. Start at
 * {@link KeySyntax}.
 */
package japply.resources.text;
