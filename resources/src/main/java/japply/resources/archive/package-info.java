/**
 * The {@code archive} type. A {@code MemberReader} reads tar or zip, {@code Spool} keeps the bytes in one temporary file,
 * {@code Layout} decides where each member lands, and {@code Unpacking} turns that into ordinary file changes.
 */
package japply.resources.archive;
