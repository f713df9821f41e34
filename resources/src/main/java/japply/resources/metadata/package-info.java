/**
 * The attributes for a file's owner, mode, flags, ACL and SELinux label, which many types share. Start at
 * {@link Permissions}.
 */
package japply.resources.metadata;
