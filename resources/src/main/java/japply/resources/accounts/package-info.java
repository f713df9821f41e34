/**
 * The {@code user} and {@code group} types, which call useradd and its relatives. Start at {@link Group}, the shorter
 * of the two.
 */
package japply.resources.accounts;
