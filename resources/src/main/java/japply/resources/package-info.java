/**
 * The built-in types, with a package for each family, and the few helpers that they all share. A type only describes a
 * change; the applier makes it. {@code all.BuiltInTypes} lists the types, and {@code accounts.Group} is a short one to
 * read first.
 */
package japply.resources;
