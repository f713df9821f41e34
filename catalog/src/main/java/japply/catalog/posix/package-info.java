/**
 * Offers what Java 17 lacks of the operating system: file descriptors, locks, extended attributes, pipes and accounts.
 * Start at {@link Handle}; the calls into the C library are in {@link Libc}.
 */
package japply.catalog.posix;
