/**
 * Users' patterns, read as Puppet and Ansible would read them and stopped when they take too long. Start at
 * {@link Regex}.
 */
package japply.catalog.regex;
