/**
 * The supported way to use japply from a program; every other package is internal. Start at {@link Japply}. The
 * command line is built on it.
 */
package japply.api;
