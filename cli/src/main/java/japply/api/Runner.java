package japply.api;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.Warning;
import japply.catalog.apply.Options;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Listener;
import japply.catalog.outcome.Outcome;
import japply.catalog.outcome.Report;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.rehearsal.Copy;
import japply.catalog.run.Engine;
import japply.catalog.schema.Common;
import japply.catalog.state.StateFolder;
import japply.cli.support.Locations;
import japply.cli.support.RedactingStream;
import japply.resources.services.RestoredUnits;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one run with the engine, and passes on what the engine says to the caller's listener. */
final class Runner implements Listener {
    private final Japply japply;
    private final RunOptions options;
    private final Set<Warning> seen = new HashSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private final IdentityHashMap<Outcome, ResourceResult> results = new IdentityHashMap<>();
    private volatile @Nullable RedactingStream commandOutput;
    private volatile @Nullable Engine current;
    private volatile boolean interrupted;

    Runner(Japply japply, RunOptions options) {
        this.japply = japply;
        this.options = options;
    }

    private Engine engine(Listener listener, @Nullable Copy copy) {
        Locations locations = japply.locations;
        StateFolder state = locations.state();
        Engine engine = new Engine(
                state,
                locations.history(state),
                locations.environment(),
                japply.secrets,
                listener,
                new RestoredUnits());
        if (copy != null) {
            engine.rehearseIn(copy, List.of(state.resolve(""), locations.cacheFolder()));
        }
        current = engine;
        if (interrupted) {
            engine.interrupt();
        }
        return engine;
    }

    private void interrupt() {
        interrupted = true;
        Objects.requireNonNull(current).interrupt();
    }

    /** @param reload makes the job afresh, for the second run of a rehearsal */
    RunReport run(Engine.Job job, @Nullable Supplier<Engine.Job> reload) {
        Copy copy = options.preview
                ? null
                : Copy.current(japply.locations.environment()).orElse(null);
        Engine engine = engine(this, copy);
        for (Warning warning : checkTags(job.catalog())) {
            warn(warning);
        }
        for (Warning warning : japply.doubtsOfQueries) {
            warn(warning);
        }
        int resources = 0;
        for (Declaration declaration : job.catalog().declarations()) {
            resources += declaration.isBundle() ? 0 : 1;
        }
        options.listener.runStarted(resources, this::interrupt);
        try {
            Report report = engine.run(job, engineOptions(options.rollbackOnFailure));
            RehearsalReport rehearsal = copy == null
                    ? null
                    : SecondRun.after(
                            report,
                            copy,
                            reload,
                            (again, listener) -> Optional.of(
                                            engine(listener, copy).run(again, engineOptions(false)))
                                    .filter(second -> !interrupted),
                            japply.secrets);
            return PlainRecords.report(report, results, warnings, remarks, rehearsal, japply.secrets);
        } catch (RuntimeException | Error e) {
            throw new JapplyException(e, japply.secrets, true);
        } finally {
            endCommandOutput();
        }
    }

    private Options engineOptions(boolean stopAtFailure) {
        return new Options(options.preview, options.tags, options.skipTags, stopAtFailure);
    }

    /** A near miss of a tag is refused. Another unknown tag only gets a warning, as one call may serve many manifests. */
    private List<Warning> checkTags(Catalog catalog) {
        List<String> asked = new ArrayList<>(options.tags);
        asked.addAll(options.skipTags);
        if (asked.isEmpty()) {
            return List.of();
        }
        Set<String> known = new TreeSet<>();
        for (Declaration declaration : catalog.declarations()) {
            known.addAll(declaration.values().list(Common.TAG));
        }
        asked.removeAll(known);
        List<Warning> warnings = new ArrayList<>();
        for (String tag : asked) {
            String message = "nothing has the tag '" + tag + "'";
            Spelling.nearMiss(tag, known).ifPresent(meant -> {
                throw new BadValue(message, "did you mean '" + meant + "'?");
            });
            warnings.add(new Warning(null, message, Spelling.hint(tag, known)));
        }
        return warnings;
    }

    @Override
    public void started(Declaration declaration) {
        options.listener.resourceStarted(PlainRecords.member(declaration, japply.secrets));
    }

    @Override
    public void finished(Outcome outcome) {
        endCommandOutput();
        for (Plan.Note note : outcome.notes()) {
            if (note.level() == Level.WARNING) {
                warn(new Warning(outcome.declaration().source(), note.text()));
            }
        }
        ResourceResult result = PlainRecords.result(outcome, japply.secrets);
        results.put(outcome, result);
        options.listener.resourceFinished(result);
    }

    @Override
    public synchronized void remark(String message) {
        String safe = japply.redact(message);
        remarks.add(safe);
        options.listener.remark(safe);
    }

    synchronized void undoRemark(String message) {
        remarks.add(message);
        options.listener.undoRemark(message);
    }

    @Override
    public synchronized void warn(Warning warning) {
        if (seen.add(warning)) {
            Problem plain = PlainRecords.warning(warning, japply.secrets);
            warnings.add(plain);
            options.listener.warning(plain);
        }
    }

    @Override
    public @Nullable OutputStream watcher() {
        Consumer<String> lines = options.listener.commandOutput();
        if (lines == null) {
            return null;
        }
        endCommandOutput();
        commandOutput = new RedactingStream(japply.secrets, lines);
        return commandOutput;
    }

    private void endCommandOutput() {
        RedactingStream open = commandOutput;
        if (open != null) {
            open.close();
        }
    }
}
