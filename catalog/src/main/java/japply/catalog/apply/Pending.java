package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.files.StagedFiles;
import japply.catalog.files.StagedNode;
import japply.catalog.graph.Edge;
import japply.catalog.posix.Accounts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The only owner of work that is put off: file batches, a shared command, background jobs and bundles' summaries.
 *
 * <p>The barriers are {@link #beforeTurn}, {@link #awaitDependencies}, {@link #makeReal}, {@link #awaitBackground} and
 * {@link #finishAll}. None throws: a fault in pending work fails the turns that the work belongs to.
 *
 * <p>No batch rests on another's unwritten text. A plan that reads such text is made again after the write, and a
 * batch that has read a file is written before a later edit of that file is staged.
 */
final class Pending implements Barrier {

    private final Turns turns;
    private final StagedFiles files;
    private final Planner planner;
    private final Writes writes;
    private final Commands commands;
    private final Outcomes outcomes;
    private final Consumer<Turn> planAgain;

    private final Map<StagedNode, FileBatch> batches = new LinkedHashMap<>();
    private final Map<Turn, FileBatch> batchOfMember = new HashMap<>();
    private final Map<StagedNode, Set<Turn>> readers = new HashMap<>();
    private final Map<Turn, Runnable> summaries = new LinkedHashMap<>();
    private final Set<Turn> inBackground = new HashSet<>();
    private final BlockingQueue<Commands.Result> backgroundResults = new LinkedBlockingQueue<>();
    private @Nullable SharedCommand shared;

    /** @param planAgain plans a turn afresh and carries it out, after the command that it had to wait for */
    Pending(
            Turns turns,
            StagedFiles files,
            Planner planner,
            Writes writes,
            Commands commands,
            Outcomes outcomes,
            Consumer<Turn> planAgain) {
        this.turns = turns;
        this.files = files;
        this.planner = planner;
        this.writes = writes;
        this.commands = commands;
        this.outcomes = outcomes;
        this.planAgain = planAgain;
    }

    /** @param mayShare whether the turn may join the write of its file, or the command, that is pending */
    void beforeTurn(Turn turn, boolean mayShare) {
        if (shared != null && !(mayShare && shared.isOfTheTypeOf(turn))) {
            runShared();
        }
        awaitDependencies(turn, mayShare ? batches.get(fileOf(turn)) : null);
    }

    /** Makes the outcomes that a turn depends on final. */
    void awaitDependencies(Turn turn) {
        awaitDependencies(turn, null);
    }

    private void awaitDependencies(Turn turn, @Nullable FileBatch own) {
        for (Edge edge : turn.declaration().start().incoming()) {
            Turn earlier = turns.of(edge.from());
            FileBatch batch = batchOfMember.get(earlier);
            if (batch != null && batch != own) {
                write(batch);
            } else if (shared != null && shared.has(earlier)) {
                runShared();
            } else if (summaries.containsKey(earlier)) {
                finishAll();
            }
        }
    }

    /** Runs the shared command and writes all batches. Returns whether any of that was a change. */
    boolean makeReal() {
        boolean changes = shared != null || hasUnwrittenEdits();
        runShared();
        writeAllBut(null);
        readers.clear();
        return changes;
    }

    /** Finishes everything but the background jobs. */
    void finishAll() {
        makeReal();
        List<Runnable> due = List.copyOf(summaries.values());
        summaries.clear();
        due.forEach(Runnable::run);
    }

    /** Waits for a background job, and ends its turn. */
    Turn awaitBackground() {
        finishAll();
        Commands.Result result = null;
        while (result == null) {
            try {
                result = backgroundResults.take();
            } catch (InterruptedException e) {
                // A job ends by itself when the run is interrupted, and its outcome must still be reported.
            }
        }
        inBackground.remove(result.turn());
        outcomes.begin(result.turn());
        commands.finish(result);
        return result.turn();
    }

    boolean hasBackgroundWork() {
        return !inBackground.isEmpty();
    }

    boolean hasBackgroundResult() {
        return !backgroundResults.isEmpty();
    }

    boolean isInBackground(Turn turn) {
        return inBackground.contains(turn);
    }

    /** Adds a turn whose plan a {@link FileBatch#accepts batch accepts}. */
    void addEdit(Turn turn) {
        Path path = Objects.requireNonNull(turn.declaration().path());
        StagedNode file = files.identity(path);
        FileBatch batch = batches.computeIfAbsent(file, key -> new FileBatch(files, path, planner, writes, outcomes));
        if (Validation.isDue(turn.plan())) {
            // The checker may read the other files.
            writeAllBut(batch);
        } else if (turn.plan().acts() && readers.containsKey(file)) {
            for (Turn reader : readers.remove(file)) {
                FileBatch earlier = batchOfMember.get(reader);
                if (earlier != null && earlier != batch) {
                    write(earlier);
                }
            }
        }
        batch.add(turn);
        batchOfMember.put(turn, batch);
    }

    /** Takes over a turn's commands if they are shared or run in the background. Returns whether it has. */
    boolean addCommands(Turn turn) {
        if (SharedCommand.canStartWith(turn.plan())) {
            shared = new SharedCommand(turn, planner, commands, outcomes);
        } else if (turn.plan().executions().get(0).background()) {
            commands.prepareForBackground(turn).ifPresent(job -> {
                new Thread(() -> backgroundResults.add(job.get()), "japply background").start();
                inBackground.add(turn);
                outcomes.stepAside(turn);
            });
        } else {
            return false;
        }
        return true;
    }

    /** Lets the turn join the shared command, or wait for it. If it can do neither, the command is run first. */
    boolean joinsSharedCommand(Turn turn) {
        if (shared != null && shared.isOfTheTypeOf(turn) && shared.admit(turn, this)) {
            return true;
        }
        runShared();
        return false;
    }

    void addSummary(Turn bundle, Runnable summary) {
        summaries.put(bundle, summary);
    }

    private void runShared() {
        // A turn that is planned again may start the next shared command.
        while (shared != null) {
            SharedCommand command = shared;
            shared = null;
            command.run(planAgain, this::runShared);
        }
    }

    private void writeAllBut(@Nullable FileBatch kept) {
        List<FileBatch> edited = new ArrayList<>(batches.values());
        edited.removeIf(batch -> batch == kept || !batch.hasEdits());
        if (edited.size() > 1) {
            writes.makeTogether(edited);
        }
        for (FileBatch batch : List.copyOf(batches.values())) {
            if (batch != kept) {
                write(batch);
            }
        }
    }

    private void write(FileBatch batch) {
        batches.remove(batch.file());
        batch.members().forEach(batchOfMember::remove);
        batch.write();
    }

    private @Nullable StagedNode fileOf(Turn turn) {
        Path path = turn.declaration().path();
        try {
            return path != null && turn.resource().managesContent() ? files.identity(path) : null;
        } catch (Failure reportedAtItsTurn) {
            return null;
        }
    }

    private boolean hasUnwrittenEdits() {
        for (FileBatch batch : batches.values()) {
            if (batch.hasEdits()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isInTheWayOf(Turn reader, StagedNode file) {
        StagedNode own = fileOf(reader);
        FileBatch batch = batches.get(file);
        if (own != null && own != file) {
            readers.computeIfAbsent(file, key -> new LinkedHashSet<>()).add(reader);
        }
        return own != file && batch != null && batch.hasEdits();
    }

    @Override
    public boolean isInTheWayOfAccounts() {
        for (String path : batches.isEmpty() ? Set.<String>of() : Accounts.FILES) {
            FileBatch batch = batches.get(files.identity(Path.of(path)));
            if (batch != null && batch.hasEdits()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isInTheWayOfOutside() {
        return hasUnwrittenEdits();
    }

    @Override
    public boolean isInTheWayOfCode(Turn turn) {
        FileBatch own = batches.get(fileOf(turn));
        return batches.values().stream().anyMatch(batch -> batch != own && batch.hasEdits());
    }

    @Override
    public void clearTheWay(Turn turn, boolean ownFileToo) {
        writeAllBut(ownFileToo ? null : batches.get(fileOf(turn)));
    }
}
