/**
 * What a manifest can learn about the machine, through {@code facts} and {@code stat}. Start at {@link Facts}.
 */
package japply.dsl.facts;
