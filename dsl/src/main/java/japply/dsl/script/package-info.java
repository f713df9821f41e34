/**
 * What a compiled manifest calls while it runs. Start at {@link ManifestScript}, whose public methods are the
 * language's functions.
 */
package japply.dsl.script;
