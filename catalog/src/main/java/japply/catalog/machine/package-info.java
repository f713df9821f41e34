/**
 * The one seam between the applier and the machine. Start at {@link japply.catalog.machine.Machine}, which has a live
 * form and a preview form. Nothing here knows of resources or their order.
 */
package japply.catalog.machine;
