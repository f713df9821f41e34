/**
 * What a resource type sees and returns. Start at {@link japply.catalog.plan.Resource}: it looks at the machine
 * through a {@link japply.catalog.plan.View}, and describes what is due in a {@link japply.catalog.plan.Plan}.
 */
package japply.catalog.plan;
