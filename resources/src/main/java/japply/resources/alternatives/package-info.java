/** The links that choose between programs of one purpose, through the tools of Debian and of Red Hat. */
package japply.resources.alternatives;
