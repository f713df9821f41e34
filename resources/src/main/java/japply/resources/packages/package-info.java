/**
 * The {@code pkg} type. Start at {@link Pkg}; each family of package tools is a {@link PackageManager}.
 */
package japply.resources.packages;
