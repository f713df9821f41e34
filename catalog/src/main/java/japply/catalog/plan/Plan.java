package japply.catalog.plan;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.process.Document;
import japply.catalog.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a resource wants done: file changes first, then documents, then commands. */
public final class Plan {
    public record Store(Document document, Content before, Content after) {}

    public record Note(Level level, String text) {}

    /** A change that something else made, which is only reported. */
    public record Observation(
            Path path,
            String words,
            @Nullable Text before,
            @Nullable Text after) {}

    /** Commands that must run before the resource can plan. They run once in a run for each name. */
    public record Preparation(String name, List<Execution> executions) {}

    /** Work that several resources leave to be done once. {@code due} gives the preparation, if one is still needed. */
    public record FollowUp(String name, Function<View, Optional<Preparation>> due) {}

    private final List<Change> changes = new ArrayList<>();
    private final List<Store> stores = new ArrayList<>();
    private final List<Execution> executions = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private @Nullable Entry fallback;
    private final List<Observation> observations = new ArrayList<>();
    private String summary = "";
    private boolean stub;
    private boolean diffShown = true;
    private @Nullable String memory;
    private @Nullable Content contribution;
    private @Nullable Runnable check;
    private @Nullable Preparation preparation;
    private @Nullable Consumer<View> confirmation;
    private Runnable acceptance = () -> {};
    private @Nullable Failure objection;
    private @Nullable FollowUp followUp;
    private @Nullable Path swappedFolder;

    /** Adds the change, unless it would leave everything as it is. */
    public Plan add(Change change) {
        if (!(change instanceof Change.Become become && become.changesNothing())) {
            changes.add(change);
        }
        return this;
    }

    public Plan store(Document document, Content before, Content after) {
        if (!before.sameAs(after)) {
            stores.add(new Store(document, before, after));
        }
        return this;
    }

    public Plan execute(Execution execution) {
        executions.add(execution);
        return this;
    }

    /** Has this small file get its present content back if one of the commands fails. */
    public Plan restoreOnFailure(Entry file) {
        fallback = file.exists() ? file.withContent(Content.of(file.content().bytes())) : file;
        return this;
    }

    public @Nullable Entry fallback() {
        return fallback;
    }

    public Plan say(Level level, String text) {
        notes.add(new Note(level, text));
        return this;
    }

    public Plan observe(Observation observation) {
        observations.add(observation);
        return this;
    }

    /** Words for the whole plan, in place of those that its steps would give. */
    public Plan summarise(String words) {
        summary = words;
        return this;
    }

    /** Says that it makes a missing file which the manifest did not ask to have made, and which a package may bring. */
    public Plan createsUnasked() {
        stub = true;
        return this;
    }

    public boolean isStub() {
        return stub;
    }

    /** Says that its commands mount or unmount this folder, so that other files are in it afterwards. */
    public Plan swapsFilesOf(Path folder) {
        swappedFolder = folder;
        return this;
    }

    public @Nullable Path swappedFolder() {
        return swappedFolder;
    }

    /** Has the report count the changed lines without showing them. */
    public Plan hideDiff() {
        diffShown = false;
        return this;
    }

    public boolean isDiffShown() {
        return diffShown;
    }

    /** Gives a piece of a file that another resource writes. */
    public Plan contribute(Content piece) {
        contribution = piece;
        return this;
    }

    public @Nullable Content contribution() {
        return contribution;
    }

    /** Keeps a text for the resource's next run. */
    public Plan remember(String text) {
        memory = text;
        return this;
    }

    /** A check that may have effects of its own, such as a POST request, so that a preview leaves it out. */
    public Plan check(Runnable test) {
        check = test;
        return this;
    }

    public @Nullable Runnable check() {
        return check;
    }

    /**
     * In place of a plan, asks for commands that bring a program's knowledge up to date, such as {@code apt-get update}.
     * They count as no change. The resource then plans again, and {@link View#isPrepared} is true for this name.
     */
    public Plan prepare(String name, Execution... commands) {
        preparation = new Preparation(name, List.of(commands));
        return this;
    }

    public @Nullable Preparation preparation() {
        return preparation;
    }

    /** Leaves work for the end of the run. It is done sooner if a command of the manifest depends on this resource. */
    public Plan followWith(FollowUp work) {
        followUp = work;
        return this;
    }

    public @Nullable FollowUp followUp() {
        return followUp;
    }

    /** Asks the machine again after the commands have run. It throws a failure unless all is now as declared. */
    public Plan confirm(Consumer<View> test) {
        confirmation = test;
        return this;
    }

    public @Nullable Consumer<View> confirmation() {
        return confirmation;
    }

    /** Is called once the plan is to be carried out, in a preview too, so that later plans can build on it. */
    public Plan whenAccepted(Runnable note) {
        acceptance = note;
        return this;
    }

    public Runnable acceptance() {
        return acceptance;
    }

    /** Says why the shared command cannot run as it stands. It runs only if a neighbour joins that has no objection. */
    public Plan object(Failure reason) {
        objection = reason;
        return this;
    }

    public @Nullable Failure objection() {
        return objection;
    }

    /** Whether it would change the machine. */
    public boolean acts() {
        return !(changes.isEmpty() && stores.isEmpty() && executions.isEmpty());
    }

    /** Whether it counts as a change, of its own making or not. */
    public boolean isChange() {
        return acts() || !observations.isEmpty();
    }

    public List<Change> changes() {
        return changes;
    }

    public List<Store> stores() {
        return stores;
    }

    public List<Execution> executions() {
        return executions;
    }

    public List<Note> notes() {
        return notes;
    }

    public List<Observation> observations() {
        return observations;
    }

    public String summary() {
        return summary;
    }

    public @Nullable String memory() {
        return memory;
    }
}
