package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Queries;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets resources look at the machine. Looking never changes anything: pending work is done between two looks. */
final class Planner {

    private final Sensitivity sensitivity;
    private final Uncertainty uncertainty;
    private final TurnView.Run run;
    private final Set<String> prepared = new HashSet<>();
    private final Set<String> failedPreparations = new HashSet<>();
    private @Nullable Turn joining;

    Planner(
            Catalog catalog,
            Machine machine,
            Sensitivity sensitivity,
            Uncertainty uncertainty,
            Refreshes refreshes,
            ManifestCode manifestCode) {
        this.sensitivity = sensitivity;
        this.uncertainty = uncertainty;
        List<Resource> resources = new ArrayList<>();
        for (Declaration declaration : catalog.declarations()) {
            if (!declaration.isBundle()) {
                resources.add(declaration.resource());
            }
        }
        this.run = new TurnView.Run(machine, sensitivity, uncertainty, refreshes, manifestCode, resources);
    }

    <T> T look(Turn turn, Barrier barrier, Function<View, T> question) {
        while (true) {
            TurnView view = new TurnView(this, run, turn, barrier);
            try {
                T answer = Queries.answeredBy(view::query, () -> question.apply(view));
                if (!view.wasBrokenOff()) {
                    return answer;
                }
            } catch (RuntimeException e) {
                if (!view.wasBrokenOff()) {
                    throw e;
                }
            }
            view.clearTheWay();
        }
    }

    Plan plan(Turn turn, Barrier barrier) {
        uncertainty.startsPlanning(turn);
        Path path = turn.declaration().path();
        if (path != null) {
            uncertainty.looksAt(turn, path);
        }
        return look(turn, barrier, turn.resource()::plan);
    }

    /** Plans a turn that may join the shared command that is pending. */
    Plan planToJoin(Turn turn, Barrier barrier) {
        joining = turn;
        try {
            return plan(turn, barrier);
        } finally {
            joining = null;
        }
    }

    /** Plans against the files as they are staged. It is for use in the middle of a write, where nothing can wait. */
    Plan planAtOnce(Turn turn) {
        TurnView view = new TurnView(this, run, turn, null);
        return Queries.answeredBy(view::query, () -> turn.resource().plan(view));
    }

    /** Has the resource check the machine after its commands, when no edit is pending. */
    void confirm(Turn turn) {
        Consumer<View> test = turn.plan().confirmation();
        if (test != null) {
            test.accept(new TurnView(this, run, turn, null));
        }
    }

    /** Returns false if this preparation was asked for before. */
    boolean startsPreparing(Plan.Preparation preparation) {
        return prepared.add(preparation.name());
    }

    void failedToPrepare(Plan.Preparation preparation) {
        failedPreparations.add(preparation.name());
    }

    boolean isPrepared(String name) {
        return prepared.contains(name);
    }

    boolean hasFailed(String preparation) {
        return failedPreparations.contains(preparation);
    }

    boolean isJoining(Turn turn) {
        return joining == turn;
    }

    /** Makes this the turn's plan, and describes it while the old content can still be read. */
    void adopt(Turn turn, Plan plan) {
        Failure objection = plan.objection();
        if (objection != null && (turn.isReportOnly() || !SharedCommand.canStartWith(plan))) {
            throw objection;
        } else if (!turn.isReportOnly()) {
            plan.acceptance().run();
        }
        if (turn.declaration().isSensitive()) {
            // A template may have brought a secret only now.
            sensitivity.add(turn.declaration());
        }
        sensitivity.noteHiddenDiff(plan);
        turn.planned(plan, Description.of(turn, plan, sensitivity, uncertainty.accountsFor(turn)));
        uncertainty.passToFiles(turn);
    }
}
