/**
 * The {@code service} type. Start at {@link Service}; each init system is a {@link ServiceManager}.
 */
package japply.resources.services;
