/** The type {@code host}, and the lines of /etc/hosts. */
package japply.resources.hosts;
