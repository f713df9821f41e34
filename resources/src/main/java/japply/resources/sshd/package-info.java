/**
 * The {@code sshd_config} type, which reads a configuration the way OpenSSH's server does. Start at {@link SshdConfig}.
 */
package japply.resources.sshd;
