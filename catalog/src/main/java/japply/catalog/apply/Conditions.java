package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.graph.Declaration;
import japply.catalog.machine.Machine;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Guard;
import japply.catalog.process.Command;
import japply.catalog.process.Context;
import japply.catalog.process.Exit;
import japply.catalog.schema.Common;
import japply.catalog.schema.Values;
import japply.catalog.schema.When;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Decides whether a resource or bundle is applied at all: tags, {@code when}, {@code every} and guards. */
final class Conditions {
    private final Options options;
    private final Turns turns;
    private final Machine machine;
    private final Planner planner;
    private final Pending pending;
    private final Uncertainty uncertainty;
    private final Outcomes outcomes;
    private final ManifestCode manifestCode;

    Conditions(
            Options options,
            Turns turns,
            Machine machine,
            Planner planner,
            Pending pending,
            Uncertainty uncertainty,
            Outcomes outcomes,
            ManifestCode manifestCode) {
        this.manifestCode = manifestCode;
        this.options = options;
        this.turns = turns;
        this.machine = machine;
        this.planner = planner;
        this.pending = pending;
        this.uncertainty = uncertainty;
        this.outcomes = outcomes;
    }

    boolean isFiltered(Turn turn) {
        boolean hasChosenPart = false;
        for (Declaration part : turn.declaration().parts()) {
            hasChosenPart |= !isFiltered(turns.of(part));
        }
        if (turn.declaration().isImplied()) {
            return !hasChosenPart;
        }
        return (!options.tags().isEmpty() && !hasChosenPart && !hasTag(turn, options.tags()))
                || (!options.skipTags().isEmpty() && hasTag(turn, options.skipTags()));
    }

    private static boolean hasTag(Turn turn, List<String> tags) {
        return turn.declaration().inherits(values -> !Collections.disjoint(values.list(Common.TAG), tags));
    }

    /** Why the run starts nothing more, if it does not. */
    Optional<String> reasonToStop() {
        if (machine.isInterrupted()) {
            return Optional.of("the run was interrupted");
        }
        Turn failed = options.stopAtFailure() ? outcomes.firstFailure() : null;
        return failed == null ? Optional.empty() : Optional.of("the run stopped when " + failed + " failed");
    }

    /** Why the turn is held back, if it is. */
    Optional<Turn.Hold> holdOn(Turn turn) {
        Declaration declaration = turn.declaration();
        Values values = declaration.values();
        Turn.Hold ofBundle = declaration.bundle() == null
                ? null
                : turns.of(declaration.bundle()).hold();
        if (ofBundle != null) {
            return Optional.of(ofBundle);
        } else if (values.has(Common.WHEN) && values.list(Common.WHEN).stream().noneMatch(this::isMet)) {
            return held("held back by when: " + Words.few(values.list(Common.WHEN), 3));
        } else if (values.has(Common.EVERY)
                && machine.records().isWithin(OutcomeRecords.EVERY, declaration.identity(), values.get(Common.EVERY))) {
            return Optional.of(new Turn.Hold("held back by every: it was applied recently", true));
        }
        Optional<String> resting =
                declaration.isBundle() ? Optional.empty() : planner.look(turn, pending, turn.resource()::reasonToRest);
        if (resting.isPresent()) {
            return held(resting.get());
        }
        for (Guard guard : values.list(Common.UNLESS)) {
            if (succeeds(guard, turn)) {
                return held("held back by unless");
            }
        }
        for (Guard guard : values.list(Common.ONLYIF)) {
            if ((declaration.isBundle() || !turn.resource().answers(guard)) && !succeeds(guard, turn)) {
                return held("held back by onlyif");
            }
        }
        return Optional.empty();
    }

    private static Optional<Turn.Hold> held(String reason) {
        return Optional.of(new Turn.Hold(reason, false));
    }

    private boolean isMet(When when) {
        Turn other = turns.of(when.reference());
        // A part changes nothing itself, so the outcome of its file counts.
        for (Declaration whole : other.declaration().wholes()) {
            Status ofWhole = turns.of(whole).status();
            if (other.status() == Status.UNCHANGED && (ofWhole == Status.CHANGED || ofWhole == Status.FAILED)) {
                other = turns.of(whole);
            }
        }
        Duration window = when.window();
        return OutcomeRecords.holds(when.result(), other.status())
                || (window != null
                        && machine.records()
                                .isWithin(
                                        OutcomeRecords.kindOf(when.result()),
                                        other.declaration().identity(),
                                        window));
    }

    private boolean succeeds(Guard guard, Turn turn) {
        pending.makeReal();
        uncertainty.asksOutside(turn);
        uncertainty.restsOnFiles(
                turn,
                "its guard",
                guard instanceof Guard.Shell shell ? shell.line().toString() : "");
        try {
            if (guard instanceof Guard.Code code) {
                return manifestCode.run(turn, code.test()::getAsBoolean);
            }
            Context own = turn.declaration().isBundle() ? null : turn.resource().guardContext();
            Command command = ((Guard.Shell) guard)
                    .line()
                    .in(
                            own != null
                                    ? own
                                    : Context.in(turn.declaration()
                                            .source()
                                            .manifest()
                                            .folder()));
            Exit exit = machine.test(command);
            if (exit.couldNotRun()) {
                throw exit.failure(command);
            }
            machine.reach()
                    .doubtAbout(command, exit)
                    .ifPresent(reason -> uncertainty.outOfReach(turn, "for its guard, " + reason));
            return exit.code() == 0;
        } catch (Failure e) {
            throw e.prefixed("its guard failed: ");
        } finally {
            machine.afterGuard();
        }
    }
}
