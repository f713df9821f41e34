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
import japply.catalog.run.Engine;
import japply.catalog.schema.Common;
import japply.catalog.state.StateFolder;
import japply.cli.support.RedactingStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes one run with the engine, and passes on what the engine says to the caller's listener. */
final class Runner implements Listener {
    private final Japply japply;
    private final RunOptions options;
    private final Set<Warning> seen = new HashSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private volatile @Nullable RedactingStream commandOutput;

    Runner(Japply japply, RunOptions options) {
        this.japply = japply;
        this.options = options;
    }

    RunReport run(Engine.Job job) {
        StateFolder state = japply.locations.state();
        Engine engine = new Engine(
                state, japply.locations.history(state), japply.locations.environment(), japply.secrets, this);
        for (Warning warning : checkTags(job.catalog())) {
            warn(warning);
        }
        int resources = 0;
        for (Declaration declaration : job.catalog().declarations()) {
            resources += declaration.isBundle() ? 0 : 1;
        }
        options.listener.runStarted(resources, engine::interrupt);
        try {
            Report report = engine.run(
                    job, new Options(options.preview, options.tags, options.skipTags, options.rollbackOnFailure));
            return PlainRecords.report(report, warnings, remarks);
        } catch (RuntimeException | Error e) {
            throw new JapplyException(e, japply.secrets, true);
        } finally {
            endCommandOutput();
        }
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
        options.listener.resourceFinished(PlainRecords.result(outcome));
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
