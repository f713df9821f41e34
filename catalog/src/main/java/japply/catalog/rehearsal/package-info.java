/** What a run knows of the throw-away copy of the machine that {@code --rehearse} starts it in. */
package japply.catalog.rehearsal;
