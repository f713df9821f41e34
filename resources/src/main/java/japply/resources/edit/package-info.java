/**
 * What all the editing types share: finding or creating the file, its encoding and its permissions. A type supplies a
 * {@link TextEdit}, and {@link FileEdit} makes a resource of it.
 */
package japply.resources.edit;
