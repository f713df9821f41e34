/**
 * The types that give a key a value: {@code setting}, {@code ini_file} and {@code sshd_config}. Start at
 * {@link Setting}.
 */
package japply.resources.keys;
