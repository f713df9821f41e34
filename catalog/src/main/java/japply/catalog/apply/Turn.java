package japply.catalog.apply;

import japply.catalog.graph.Declaration;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.schema.Common;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What has happened so far to one declaration in this run. */
final class Turn {
    /**
     * Why a condition said no. For a bundle, that holds back all inside it.
     *
     * @param forNow whether it is only postponed, so that a refresh stays owed
     */
    record Hold(String reason, boolean forNow) {}

    /** How a turn ended. */
    record End(Status status, Outcome.Remark remark, String message, String output) {
        End(Status status, String message) {
            this(status, Outcome.Remark.NONE, message, "");
        }
    }

    private final Declaration declaration;
    private final List<String> remarks = new ArrayList<>(0);
    private final List<ChangedFile> filesOfCommands = new ArrayList<>(0);
    private Plan plan = new Plan();
    private Description description = Description.NONE;
    private @Nullable Hold hold;
    private @Nullable Turn blocker;
    private @Nullable End end;
    private @Nullable Resource withLateValues;
    private boolean admitted;
    private boolean changedFiles;
    private long nanos;

    Turn(Declaration declaration) {
        this.declaration = declaration;
    }

    void heldBack(Hold why) {
        hold = why;
    }

    /** It got past its conditions, which is what {@code every} counts. */
    void admitted() {
        admitted = true;
    }

    /** Takes the resource as it is once its late values or its parts are known. */
    void completed(Resource complete) {
        withLateValues = complete;
    }

    boolean hasLateValues() {
        return !declaration.values().late().isEmpty();
    }

    void planned(Plan fresh, Description words) {
        plan = fresh;
        description = words;
    }

    void changedFiles(List<String> newRemarks) {
        changedFiles = true;
        remarks.addAll(newRemarks);
    }

    /** A plan may be made several times, but what it remarks is said once. */
    void remarked(String remark) {
        if (!remarks.contains(remark)) {
            remarks.add(remark);
        }
    }

    void commandChanged(ChangedFile file) {
        filesOfCommands.add(file);
    }

    List<ChangedFile> filesOfCommands() {
        return filesOfCommands;
    }

    void ranCommands() {
        description = description.asRun();
    }

    void worked(long moreNanos) {
        nanos += moreNanos;
    }

    /** A failure keeps this turn, or what depends on it, from going on. The first such failure is the one named. */
    void blockedBy(Turn failed) {
        blocker = blocker == null ? failed : blocker;
    }

    /** Its plan will not be carried out, so the report does not show it. */
    void abandoned() {
        description = Description.NONE;
    }

    void ended(End how) {
        end = how;
    }

    Declaration declaration() {
        return declaration;
    }

    Resource resource() {
        return withLateValues != null ? withLateValues : declaration.resource();
    }

    Plan plan() {
        return plan;
    }

    Description description() {
        return description;
    }

    List<String> remarks() {
        return remarks;
    }

    @Nullable
    Hold hold() {
        return hold;
    }

    @Nullable
    Turn blocker() {
        return blocker;
    }

    /** Null until the outcome is final. */
    @Nullable
    Status status() {
        return end == null ? null : end.status;
    }

    End end() {
        return Objects.requireNonNull(end);
    }

    boolean isAdmitted() {
        return admitted;
    }

    /** Whether any file was changed, even if a later step failed. */
    boolean hasChangedFiles() {
        return changedFiles;
    }

    long millis() {
        return nanos / 1_000_000;
    }

    boolean isReportOnly() {
        return declaration.inherits(Common.NOOP);
    }

    /** Whether something decides anew in each run if it applies, so that it need not converge. */
    boolean isGuarded() {
        return declaration.inherits(values -> values.has(Common.ONLYIF)
                || values.has(Common.UNLESS)
                || values.has(Common.WHEN)
                || values.has(Common.EVERY));
    }

    @Override
    public String toString() {
        return declaration.toString();
    }
}
