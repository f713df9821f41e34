package japply.api;

import java.util.List;

/** How a run is made. A new object stands for a real run of everything. */
public final class RunOptions {
    boolean preview;
    List<String> tags = List.of();
    List<String> skipTags = List.of();
    boolean rollbackOnFailure;
    boolean force;
    RunListener listener = new RunListener() {};

    /** Only shows what a real run would do, as {@code --noop} does. */
    public RunOptions preview(boolean on) {
        preview = on;
        return this;
    }

    /** Applies only the resources that have one of these tags. */
    public RunOptions tags(List<String> names) {
        tags = List.copyOf(names);
        return this;
    }

    /** Leaves out the resources that have one of these tags. */
    public RunOptions skipTags(List<String> names) {
        skipTags = List.copyOf(names);
        return this;
    }

    /** Stops at the first failure, and puts the run's files back. */
    public RunOptions rollbackOnFailure(boolean on) {
        rollbackOnFailure = on;
        return this;
    }

    /** Has an undo also put back the files that have changed since. */
    public RunOptions force(boolean on) {
        force = on;
        return this;
    }

    public RunOptions listener(RunListener progress) {
        listener = progress;
        return this;
    }
}
