/** The public keys that may log in as a user: the type {@code ssh_authorized_key}, and the lines of its file. */
package japply.resources.authorized;
