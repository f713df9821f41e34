package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Secrets;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.machine.Machine;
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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a finished turn leaves for later runs and readers: its times, its memory and its line in a log. */
final class OutcomeRecords {
    static final String EVERY = "every";
    static final String MEMORY = "memory";

    private record Kept(Turn turn, String kind, Optional<String> earlier) {}

    private final Machine machine;
    private final Secrets secrets;
    private final List<Kept> kept = new ArrayList<>();

    /** The outcomes that some {@code within} asks about, by declaration. */
    private final Map<Integer, Set<When.Result>> watched = new HashMap<>();

    OutcomeRecords(Catalog catalog, Machine machine, Secrets secrets) {
        this.machine = machine;
        this.secrets = secrets;
        for (Declaration declaration : catalog.declarations()) {
            for (When when : declaration.values().list(Common.WHEN)) {
                if (when.window() != null) {
                    watched.computeIfAbsent(when.reference().id(), id -> new HashSet<>())
                            .add(when.result());
                }
            }
        }
    }

    static boolean holds(When.Result result, @Nullable Status status) {
        return switch (result) {
            case CHANGED -> status == Status.CHANGED;
            case UNCHANGED -> status == Status.UNCHANGED;
            case OK -> status == Status.CHANGED || status == Status.UNCHANGED;
            case FAILED -> status == Status.FAILED;
            case FINISHED -> status != Status.SKIPPED;
        };
    }

    /** The kind of record that says when a resource last had this result. */
    static String kindOf(When.Result result) {
        return "last-" + result.name().toLowerCase(Locale.ROOT);
    }

    /** Fails before a change is made that could not be logged. */
    void checkLog(Turn turn) {
        Path log = turn.declaration().values().find(Common.LOG);
        if (log != null
                && !machine.files().entry(machine.files().follow(log).folder()).isFolder()) {
            throw Failure.missing("the folder of the log " + log + " does not exist");
        }
    }

    void leave(Turn turn) {
        if (turn.isReportOnly()) {
            return;
        }
        Values values = turn.declaration().values();
        String memory = turn.plan().memory();
        if (turn.isAdmitted() && holds(When.Result.OK, turn.status())) {
            if (values.has(Common.EVERY)) {
                keep(turn, EVERY, Records.now());
            }
            if (memory != null) {
                keep(turn, turn.resource().sharedMemory() == null ? MEMORY : Records.SHARED, memory);
            }
        }
        for (When.Result result : watched.getOrDefault(turn.declaration().id(), Set.of())) {
            if (holds(result, turn.status())) {
                keep(turn, kindOf(result), Records.now());
            }
        }
        if (turn.status() == Status.CHANGED && values.has(Common.LOG)) {
            String message = turn.end().message();
            machine.log(
                    values.get(Common.LOG),
                    secrets.redact(turn + " changed" + (message.isEmpty() ? "" : ": " + message)));
        }
    }

    private static String keyOf(Turn turn, String kind) {
        String shared = kind.equals(Records.SHARED) ? turn.resource().sharedMemory() : null;
        return shared == null ? turn.declaration().identity() : shared;
    }

    private void keep(Turn turn, String kind, String value) {
        String key = keyOf(turn, kind);
        kept.add(new Kept(turn, kind, machine.records().read(kind, key)));
        machine.keep(kind, key, value);
    }

    /** A rollback takes back no command and no failure, so only their records stay. */
    void rolledBack() {
        for (Kept record : kept) {
            String key = keyOf(record.turn, record.kind);
            if (record.turn.plan().executions().isEmpty() && record.turn.status() != Status.FAILED) {
                record.earlier.ifPresentOrElse(
                        value -> machine.keep(record.kind, key, value), () -> machine.drop(record.kind, key));
            }
        }
    }
}
