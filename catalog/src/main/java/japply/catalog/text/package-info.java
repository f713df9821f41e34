/**
 * A file's content as lines that can be edited without changing any other byte, whatever the encoding and line
 * endings. Start at {@link Text}; {@link Diff} compares two versions.
 */
package japply.catalog.text;
