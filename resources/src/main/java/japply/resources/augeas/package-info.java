/**
 * The {@code augeas} type, which has augtool edit a copy of a file's text. Start at {@link Augeas}.
 */
package japply.resources.augeas;
