/** INI files. {@code Dialect} has what they share, and each subclass has the rules of one program. */
package japply.resources.formats.ini;
