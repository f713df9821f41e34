/**
 * The {@code pkg_repo} type, which writes the definitions and keys of repositories. Start at {@link PkgRepo}; {@link
 * RepoFiles} also tells {@code pkg} whether the package lists need a refresh.
 */
package japply.resources.repos;
