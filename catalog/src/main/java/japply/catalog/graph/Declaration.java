package japply.catalog.graph;

import static java.util.Objects.requireNonNull;

import japply.catalog.Source;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Values;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A resource or a bundle, as a manifest declared it, with what it inherits from the bundles around it. */
public final class Declaration {
    final int id;
    final Node start;
    final Node end;
    private final String type;
    private final Values values;
    private final @Nullable Resource resource;
    private final @Nullable Declaration bundle;

    Declaration(
            int id,
            String type,
            Values values,
            @Nullable Resource resource,
            @Nullable Declaration bundle,
            boolean isBundle) {
        this.id = id;
        this.type = type;
        this.values = values;
        this.resource = resource;
        this.bundle = bundle;
        this.start = new Node(this, isBundle ? Node.Role.BUNDLE_START : Node.Role.RESOURCE);
        this.end = isBundle ? new Node(this, Node.Role.BUNDLE_END) : start;
    }

    /** Its place in the order of declaration, from 0. */
    public int id() {
        return id;
    }

    public String type() {
        return type;
    }

    public String title() {
        return values.title();
    }

    public Source source() {
        return values.source();
    }

    public Values values() {
        return values;
    }

    public boolean isBundle() {
        return start != end;
    }

    public Resource resource() {
        return requireNonNull(resource);
    }

    /** The bundle that it stands in. */
    public @Nullable Declaration bundle() {
        return bundle;
    }

    public @Nullable Path path() {
        return resource == null ? null : resource.path();
    }

    boolean hasResource() {
        return resource != null;
    }

    /** Where edges into it arrive. */
    public Node start() {
        return start;
    }

    /** Where edges out of it leave. */
    public Node end() {
        return end;
    }

    /** Whether it, or a bundle around it, passes the test. */
    public boolean inherits(Predicate<Values> test) {
        for (Declaration around = this; around != null; around = around.bundle) {
            if (test.test(around.values)) {
                return true;
            }
        }
        return false;
    }

    public boolean inherits(Attribute<Boolean> flag) {
        return values.get(flag) || (bundle != null && bundle.inherits(around -> around.get(flag)));
    }

    public boolean isSensitive() {
        return !values.secrets().isEmpty() || inherits(Common.SENSITIVE);
    }

    /** The identity by which later runs recognise this declaration. */
    public String identity() {
        return this + (path() == null ? "" : " " + path());
    }

    public Reference reference() {
        return new Reference(id, toString());
    }

    @Override
    public String toString() {
        return type + "[" + title() + "]";
    }
}
