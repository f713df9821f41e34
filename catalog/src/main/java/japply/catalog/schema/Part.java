package japply.catalog.schema;

import japply.catalog.plan.Resource;

/**
 * A resource that gives a piece of the file at its path, with {@link Plan#contribute}, and writes nothing itself. The
 * {@link Whole} at that path has its turn after all its parts, and stands in for them towards what depends on them.
 */
public interface Part extends Resource {
    /** The type to declare, with the path as its title, if the manifests have no whole for this part. */
    ResourceType wholeType();
}
