/** Warns when a program takes a key from another of its files than the edited one. Start at {@link Overrides}. */
package japply.resources.formats.includes;
