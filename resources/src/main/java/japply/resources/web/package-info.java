/**
 * The {@code http_check} type, and the HTTP client that also downloads a file's source. Start at {@link Http}.
 */
package japply.resources.web;
