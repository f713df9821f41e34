/**
 * The types that give a key a value: {@code setting} and {@code ini_file}. Start at
 * {@link Setting}.
 */
package japply.resources.keys;
