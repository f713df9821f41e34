/**
 * What the API and the command line both need: {@link Locations} finds japply's folders, and the other classes make
 * text safe to show.
 */
package japply.cli.support;
