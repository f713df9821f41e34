/**
 * The types that manage whole files and trees: {@code file}, {@code tidy}, {@code rotate}, {@code rename} and
 * {@code file_watch}. Start at {@link ManagedFile}; {@link Selector} picks the files for housekeeping.
 */
package japply.resources.files;
