package japply.catalog.graph;

import static java.util.Objects.requireNonNull;

import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Source;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Call;
import japply.catalog.schema.Common;
import japply.catalog.schema.NotGiven;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A resource or a bundle, as a manifest declared it, with what it inherits from the bundles around it. */
public final class Declaration implements Reference.Target {
    final int id;
    final Node start;
    final Node end;
    /** What waits for a bundle that has one of its parts, and so should wait for it too. */
    final List<Declaration> followers = new ArrayList<>(0);

    List<Declaration> parts = List.of();
    boolean implied;
    private final List<Declaration> wholes = new ArrayList<>(0);
    private final String type;
    private final Values values;
    private final @Nullable Resource resource;
    private final @Nullable Declaration bundle;
    private @Nullable Function<Values, Resource> factory;
    private final Wording wording;
    private List<Declaration> twins = List.of(this);

    /**
     * What the manifest wrote, before it was read as the attributes' kinds.
     *
     * @param arguments what a defined type's body gets
     */
    record Wording(Map<String, ?> attributes, Map<String, ?> arguments, List<Call> verbs) {
        static final Wording NONE = new Wording(Map.of(), Map.of(), List.of());
    }

    Declaration(
            int id,
            String type,
            Values values,
            @Nullable Resource resource,
            @Nullable Declaration bundle,
            boolean isBundle,
            Wording wording) {
        this.wording = wording;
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

    /** The line that reports point to. For what a library declared, that is the user's call of its type. */
    public Source place() {
        return bundle != null && source().manifest().name().startsWith(Manifest.LIBRARY) ? bundle.place() : source();
    }

    public Values values() {
        return values;
    }

    /** The attribute as the manifest wrote it; null if it is not given. */
    public @Nullable Object written(Attribute<?> attribute) {
        Object written = wording.attributes.get(attribute.name());
        for (String alias : attribute.aliases()) {
            written = written == null || written instanceof NotGiven ? wording.attributes.get(alias) : written;
        }
        return !values.has(attribute) ? null : written == null || written instanceof NotGiven ? title() : written;
    }

    public Map<String, ?> arguments() {
        return wording.arguments;
    }

    public List<Call> verbs() {
        return wording.verbs;
    }

    /** Whether the value of this attribute or argument may not be shown. */
    public boolean hides(String name) {
        return switch (name) {
            case "password", "headers" -> true;
            case "ensure", "state", "path", "target", "mode", "owner", "group" -> false;
            case "onlyif", "unless" -> isSensitive();
            default -> isSensitive() && !CatalogBuilder.isCommonAttribute(name);
        };
    }

    /** All identical declarations, with this one, in the order in which they were made. */
    public List<Declaration> twins() {
        return twins;
    }

    /** The first of its twins, which stands for them all in lists and graphs. */
    public Declaration original() {
        return twins.get(0);
    }

    public boolean isOriginal() {
        return original().id == id;
    }

    void repeat(Declaration original) {
        original.twins = original.twins.size() == 1 ? new ArrayList<>(original.twins) : original.twins;
        twins = original.twins;
        twins.add(this);
    }

    /** The declarations that give the pieces of its file. */
    public List<Declaration> parts() {
        return parts;
    }

    /** The declarations that write what it gives, or what the members of this bundle give. */
    public List<Declaration> wholes() {
        return wholes;
    }

    /** Whether no manifest wrote it, and it is there only to write its parts. */
    public boolean isImplied() {
        return implied;
    }

    void belongTo(Declaration whole) {
        if (!wholes.contains(whole)) {
            wholes.add(whole);
        }
        if (bundle != null) {
            bundle.belongTo(whole);
        }
    }

    boolean isIn(Declaration outer) {
        return bundle != null && (bundle.id == outer.id || bundle.isIn(outer));
    }

    public boolean isBundle() {
        return start != end;
    }

    public Resource resource() {
        return requireNonNull(resource);
    }

    void makeLateWith(Function<Values, Resource> ofItsType) {
        factory = ofItsType;
    }

    /** The resource as it is once its {@link Values#late late values} are known. Throws {@link BadValue}. */
    public Resource resourceWith(Values known) {
        return requireNonNull(factory).apply(known);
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

    /** The calls of defined types that it is part of, the innermost first. */
    public List<Declaration> callers() {
        List<Declaration> callers = new ArrayList<>();
        for (Declaration around = this; around != null; around = around.bundle) {
            if (around.isBundle() && !around.type().equals("bundle")) {
                callers.add(around);
            }
        }
        return callers;
    }

    /** The lines of its {@link #callers}, for a mistake. */
    public List<Mistake.Remark> calls() {
        return callers().stream()
                .map(call -> new Mistake.Remark(call.source(), "in " + call + ", which is declared here"))
                .toList();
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
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).isSensitive()) {
                return true;
            }
        }
        return !values.secrets().isEmpty() || inherits(Common.SENSITIVE);
    }

    /** The identity by which later runs recognise this declaration. */
    @Override
    public String identity() {
        return this + (path() == null ? "" : " " + path());
    }

    public Reference reference() {
        return new Reference(id, this);
    }

    @Override
    public String label() {
        return type + "[" + title() + "]";
    }

    @Override
    public String toString() {
        return label();
    }
}
