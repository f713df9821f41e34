/**
 * Gives a manifest's calls their meaning: resources, bundles, defined types, verbs and arrows. It knows no Groovy.
 * Start at {@link Declarations}.
 */
package japply.dsl.declare;
