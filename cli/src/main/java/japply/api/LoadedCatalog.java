package japply.api;

import japply.catalog.graph.Declaration;
import japply.catalog.graph.Edge;
import japply.catalog.graph.Node;
import japply.catalog.run.Engine;
import japply.catalog.run.TemplateCheck;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The resources of manifests that loaded without a mistake. It can be looked at, and run once. */
public final class LoadedCatalog {
    /**
     * A resource or a bundle.
     *
     * @param id its number in this catalog
     * @param bundle the id of the bundle that holds it, or null
     */
    public record Member(
            int id,
            String type,
            String title,
            String source,
            boolean isBundle,
            @Nullable Integer bundle) {
        public String label() {
            return type + "[" + title + "]";
        }
    }

    /** {@code from} has its turn before {@code to}. */
    public record Dependency(Member from, Member to, Reason reason) {}

    public enum Reason {
        /** The manifest asks for the order. */
        ORDER,
        /** japply adds it, as from a folder to a file in it. */
        AUTOMATIC,
        REFRESH,
        WHEN
    }

    private final Japply japply;
    private final Engine.Job job;
    private final Supplier<Engine.Job> reload;
    private boolean used;

    LoadedCatalog(Japply japply, Engine.Job job, Supplier<Engine.Job> reload) {
        this.reload = reload;
        this.japply = japply;
        this.job = job;
    }

    /** In the order in which they were declared. */
    public List<Member> members() {
        return job.catalog().declarations().stream()
                .filter(Declaration::isOriginal)
                .map(it -> PlainRecords.member(it, japply.secrets))
                .toList();
    }

    /** The resource or bundle with a label such as {@code pkg[curl]}. Throws unless there is exactly one. */
    public Member member(String label) {
        List<Member> found =
                members().stream().filter(it -> it.label().equals(label)).toList();
        if (found.size() != 1) {
            throw new NoSuchElementException("the catalog has " + found.size() + " of " + label);
        }
        return found.get(0);
    }

    /**
     * The attributes that the manifest gave, as text, numbers, booleans, lists and maps. Paths are absolute, a closure
     * is {@code [closure]}, and what may not be shown is {@code [secret]}.
     */
    public Map<String, @Nullable Object> attributes(Member member) {
        return new PlainAttributes(japply.secrets)
                .of(job.catalog().declarations().get(member.id));
    }

    public List<Dependency> dependencies() {
        Set<Dependency> dependencies = new LinkedHashSet<>();
        for (Node node : job.catalog().nodes()) {
            for (Edge edge : node.outgoing()) {
                if (edge.reason() != Edge.Reason.MEMBERSHIP) {
                    Reason reason =
                            switch (edge.reason()) {
                                case AUTOMATIC, PART -> Reason.AUTOMATIC;
                                case REFRESH -> Reason.REFRESH;
                                case WHEN -> Reason.WHEN;
                                default -> Reason.ORDER;
                            };
                    Member from = PlainRecords.member(node.declaration().original(), japply.secrets);
                    Member to = PlainRecords.member(edge.to().declaration().original(), japply.secrets);
                    if (from.id != to.id) {
                        dependencies.add(new Dependency(from, to, reason));
                    }
                }
            }
        }
        return new ArrayList<>(dependencies);
    }

    /** What looks like a slip in the manifests, but does not keep them from running. */
    public List<Problem> warnings() {
        return job.catalog().warnings().stream()
                .distinct()
                .map(it -> PlainRecords.warning(it, japply.secrets))
                .toList();
    }

    /** Tries the templates, and returns what looks like a slip in them. One that would fail is thrown. */
    public List<Problem> checkTemplates() {
        return japply.call(() -> TemplateCheck.of(job.catalog()).stream()
                .map(it -> PlainRecords.warning(it, japply.secrets))
                .toList());
    }

    /** A second run is refused, as the manifests may have read files and facts that the first run has changed. */
    public synchronized RunReport run(RunOptions options) {
        if (used) {
            throw new IllegalStateException("this catalog has been run; load the manifests again");
        }
        used = true;
        return japply.call(() -> new Runner(japply, options).run(job, reload));
    }
}
