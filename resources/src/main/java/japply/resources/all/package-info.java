/**
 * The list of built-in types. A new type is added to {@link BuiltInTypes}.
 */
package japply.resources.all;
