/** The {@code mount} type: a line of fstab, and the live mount or swap area. Start at {@link Mount}. */
package japply.resources.mounts;
