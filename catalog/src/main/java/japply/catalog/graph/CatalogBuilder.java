package japply.catalog.graph;

import japply.catalog.BadValue;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Source;
import japply.catalog.Warning;
import japply.catalog.Words;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Call;
import japply.catalog.schema.Common;
import japply.catalog.schema.Part;
import japply.catalog.schema.Reference;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects declarations and every mistake in them, and checks the whole when they are all in. */
public final class CatalogBuilder {
    private static final Schema BUNDLE = new Schema(Common.ALL);
    private static final int MOST_EDGES_SHOWN = 20;

    private final List<Declaration> declarations = new ArrayList<>();
    private final Mistakes mistakes = new Mistakes();
    private final IdentityHashMap<Throwable, Declaration> thrownIn = new IdentityHashMap<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Deque<Declaration> openBundles = new ArrayDeque<>();
    private final RealPaths paths = new RealPaths();
    private final Names names = new Names(paths);
    private final Wiring wiring = new Wiring(declarations, names, mistakes);

    private @Nullable Throwable cause;
    private boolean incomplete;

    /**
     * What a manifest wrote for one resource or bundle.
     *
     * @param secrets the secret texts that stand in it
     */
    public record Written(Object title, Map<String, ?> attributes, Source source, List<String> secrets) {}

    public Reference declare(ResourceType type, Written written, List<Call> block) {
        Schema.Reading reading = read(type.name(), type.schema(), written);
        Resource resource = null;
        try {
            resource = reading.complete() ? type.factory().create(reading.values(), block) : null;
        } catch (BadValue e) {
            report(type.name(), written, e);
        } catch (Refusal e) {
            e.mistakes().forEach(this::report);
        }
        Declaration.Wording wording = new Declaration.Wording(written.attributes, Map.of(), block);
        Declaration declaration = add(type.name(), reading.values(), resource, false, wording);
        if (!reading.values().late().isEmpty()) {
            declaration.makeLateWith(known -> type.factory().create(known, block));
        }
        return declaration.reference();
    }

    /** Declares a resource that no manifest wrote. */
    public Reference declare(String type, Written written, Resource resource) {
        return add(type, read(type, BUNDLE, written).values(), resource, false, Declaration.Wording.NONE)
                .reference();
    }

    /** Declares a bundle of whatever {@code body} declares. A defined type's body depends on its {@code arguments}. */
    public Reference bundle(String type, Written written, Map<String, ?> arguments, Runnable body) {
        int id = declarations.size();
        Declaration.Wording wording = new Declaration.Wording(written.attributes, arguments, List.of());
        Declaration bundle = add(type, read(type, BUNDLE, written).values(), null, true, wording);
        if (bundle.id != id) {
            return bundle.reference();
        }
        new Edge(bundle.start, bundle.end, Edge.Reason.MEMBERSHIP, written.source).connect();
        openBundles.push(bundle);
        try {
            body.run();
        } catch (Throwable e) {
            // The bundle is closed by the time that the exception is reported as a mistake.
            thrownIn.putIfAbsent(e, bundle);
            throw e;
        } finally {
            openBundles.pop();
        }
        return bundle.reference();
    }

    /** Stands in for a declaration whose mistake is already reported, so that references to it cause no others. */
    public Reference placeholder(String type, Object title, Source source) {
        return add(
                        type,
                        read(type, BUNDLE, new Written(title, Map.of(), source, List.of()))
                                .values(),
                        null,
                        false,
                        Declaration.Wording.NONE)
                .reference();
    }

    /** Whether a text such as {@code pkg[curl]} names something that has been declared so far. */
    public boolean isDeclared(String reference) {
        return names.has(reference);
    }

    public static boolean isCommonAttribute(String name) {
        return BUNDLE.has(name);
    }

    private Schema.Reading read(String type, Schema schema, Written written) {
        return schema.read(
                written.title,
                written.attributes,
                written.source,
                written.secrets,
                problem -> report(type, written, problem));
    }

    private void report(String type, Written written, BadValue problem) {
        report(problem.prefixed(type + "[" + written.title + "]: ").at(written.source));
    }

    /** Returns the new declaration, or an identical one that stands in the same bundle already. */
    private Declaration add(
            String type, Values values, @Nullable Resource resource, boolean isBundle, Declaration.Wording wording) {
        Declaration around = openBundles.peek();
        Declaration declaration =
                new Declaration(declarations.size(), type, values, resource, around, isBundle, wording);
        Declaration first = names.add(declaration);
        if (first != null && isRepetition(first, declaration)) {
            for (Declaration twin : first.twins()) {
                if (Objects.equals(twin.bundle(), around)
                        && (!isBundle || new Differences(twin, declaration).sameFolder())) {
                    return twin;
                }
            }
            declaration.repeat(first);
        }
        declarations.add(declaration);
        if (around != null) {
            new Edge(around.start, declaration.start, Edge.Reason.MEMBERSHIP, values.source()).connect();
            new Edge(declaration.end, around.end, Edge.Reason.MEMBERSHIP, values.source()).connect();
        }
        return declaration;
    }

    private boolean isRepetition(Declaration first, Declaration second) {
        List<String> differences = new Differences(first, second).list();
        if (!differences.isEmpty()) {
            Mistake twice = new Mistake(
                    second.source(),
                    second + " is declared twice, and " + String.join("; ", differences),
                    "make them identical, declare it in one place, or give one of them another title",
                    List.of(new Mistake.Remark(first.source(), "first declared here")));
            report(twice);
            mistakes.add(twice, first.bundle());
        }
        return differences.isEmpty();
    }

    public void order(Reference earlier, Reference later, Source source) {
        wiring.order(earlier, later, source, openBundles.peek());
    }

    public void report(Mistake mistake) {
        mistakes.add(mistake, openBundles.peek());
    }

    /** Reports the mistake that an exception stands for, with the calls that it was thrown in. */
    public void report(Mistake mistake, Throwable thrown) {
        mistakes.add(mistake, thrownIn.getOrDefault(thrown, openBundles.peek()));
    }

    /** A loop that repeats a warning gives it once. */
    public void warn(Warning warning) {
        warnings.add(warning);
    }

    /** The mistakes so far, for a manifest that could not be run to its end. */
    public Refusal refusal() {
        Refusal refusal = new Refusal(mistakes.all());
        refusal.initCause(cause);
        return refusal;
    }

    /** Keeps the exception behind a mistake, for {@code --debug}. */
    public void noteCause(Throwable exception) {
        cause = exception;
    }

    /** Notes that a mistake kept some declarations from being made, so that references to them cause no others. */
    public void noteIncomplete() {
        incomplete = true;
    }

    public Catalog build() {
        if (incomplete) {
            throw refusal();
        }
        Assemblies assemblies = new Assemblies(declarations, paths, mistakes);
        assemblies.gather(this::declareWholeOf);
        wiring.connectAll();
        assemblies.connect();
        Catalog catalog = new Catalog(declarations, Collections.unmodifiableSet(warnings));
        for (Set<Node> tangle : Loops.tangles(catalog.nodes())) {
            reportLoop(Loops.shortestLoop(tangle));
        }
        if (!mistakes.isEmpty()) {
            throw refusal();
        }
        AutomaticEdges.add(catalog, paths);
        return catalog;
    }

    private Declaration declareWholeOf(Declaration part) {
        Written written = new Written(String.valueOf(part.path()), Map.of(), part.source(), List.of());
        return declarations.get(declare(((Part) part.resource()).wholeType(), written, List.of())
                .id());
    }

    private void reportLoop(List<Edge> loop) {
        List<Mistake.Remark> steps = new ArrayList<>();
        for (Edge edge : loop.subList(0, Math.min(loop.size(), MOST_EDGES_SHOWN))) {
            steps.add(new Mistake.Remark(edge.source(), edge.toString()));
        }
        Declaration first = loop.get(0).from().declaration();
        String message = "dependency cycle: " + first + " would have to come after itself, by "
                + Words.count(loop.size(), "edge");
        mistakes.add(new Mistake(first.source(), message, "remove one of these edges", steps), first.bundle());
    }

    public boolean hasMistakeAt(Source source) {
        return mistakes.hasAt(source);
    }
}
