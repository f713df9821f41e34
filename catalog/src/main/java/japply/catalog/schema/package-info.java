/**
 * Describes the attributes of a type and checks what a manifest wrote against them. Start at {@link ResourceType} and
 * {@link Attribute}; {@link Kinds} lists the kinds of value.
 */
package japply.catalog.schema;
