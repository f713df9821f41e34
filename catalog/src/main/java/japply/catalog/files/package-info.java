/**
 * Describes files and changes to them without writing anything, so that a preview and a real run plan alike. Start at
 * {@link Entry} and {@link Change}; resources read through {@link FileView}.
 */
package japply.catalog.files;
