/** The machine's time zone and locales. Both are kept in files, so they need no running systemd. */
package japply.resources.regional;
