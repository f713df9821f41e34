/** The text that a resource is given: written out in the manifest, or made from a template. */
package japply.resources.content;
