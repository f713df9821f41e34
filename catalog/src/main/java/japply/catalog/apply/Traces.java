package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.disk.ChangeLog;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Status;
import japply.catalog.schema.Common;
import japply.catalog.schema.Values;
import japply.catalog.schema.When;
import japply.catalog.state.Records;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a finished turn leaves for later runs and readers: its times, its memory and its line in a log. */
final class Traces {
    private record Kept(Turn turn, String kind, Optional<String> earlier) {}

    private final Machine machine;
    private final Records records;
    private final List<Kept> kept = new ArrayList<>();

    /** The outcomes that some {@code within} asks about, by declaration. */
    private final Map<Integer, Set<When.Result>> watched = new HashMap<>();

    Traces(Catalog catalog, Machine machine) {
        this.machine = machine;
        this.records = machine.session.records();
        for (Declaration declaration : catalog.declarations()) {
            for (When when : declaration.values().list(Common.WHEN)) {
                if (when.window() != null) {
                    watched.computeIfAbsent(when.reference().id(), id -> new HashSet<>())
                            .add(when.result());
                }
            }
        }
    }

    /** Fails before a change is made that could not be logged. */
    void checkLog(Turn turn) {
        Path log = turn.declaration.values().find(Common.LOG);
        if (log != null
                && !machine.files.entry(machine.files.follow(log).folder()).isFolder()) {
            throw Failure.missing("the folder of the log " + log + " does not exist");
        }
    }

    void leave(Turn turn) {
        if (machine.preview || turn.isReportOnly()) {
            return;
        }
        Values values = turn.declaration.values();
        if (turn.applied && Gates.holds(When.Result.OK, turn.status)) {
            if (values.has(Common.EVERY)) {
                keep(turn, Gates.EVERY, Records.now());
            }
            if (turn.plan.memory() != null) {
                keep(turn, TurnView.MEMORY, turn.plan.memory());
            }
        }
        for (When.Result result : watched.getOrDefault(turn.declaration.id(), Set.of())) {
            if (Gates.holds(result, turn.status)) {
                keep(turn, Gates.recordKind(result), Records.now());
            }
        }
        if (turn.status == Status.CHANGED && values.has(Common.LOG)) {
            String line = turn + " changed" + (turn.message.isEmpty() ? "" : ": " + turn.message);
            ChangeLog.append(
                    machine.files.follow(values.get(Common.LOG)).path(),
                    machine.session.secrets().redact(line));
        }
    }

    private void keep(Turn turn, String kind, String value) {
        kept.add(new Kept(turn, kind, records.read(kind, turn.declaration.identity())));
        records.write(kind, turn.declaration.identity(), value);
    }

    /** With the files put back, only commands and failures have still happened. */
    void rolledBack() {
        for (Kept record : kept) {
            String key = record.turn.declaration.identity();
            if (record.turn.plan.executions().isEmpty() && record.turn.status != Status.FAILED) {
                record.earlier.ifPresentOrElse(
                        value -> records.write(record.kind, key, value), () -> records.delete(record.kind, key));
            }
        }
    }
}
