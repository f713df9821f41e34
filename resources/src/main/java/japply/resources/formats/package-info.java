/** The formats that {@code setting} knows. Each is described once, and one editor serves all formats of lines. */
package japply.resources.formats;
