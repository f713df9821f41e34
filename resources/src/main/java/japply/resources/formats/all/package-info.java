/** The list of all formats, and how a file is told to be in one. Start at {@link Formats}. */
package japply.resources.formats.all;
