package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.Words;
import japply.catalog.graph.Declaration;
import japply.catalog.outcome.Status;
import japply.catalog.plan.Guard;
import japply.catalog.plan.View;
import japply.catalog.process.Command;
import japply.catalog.process.Context;
import japply.catalog.process.Exit;
import japply.catalog.schema.Common;
import japply.catalog.schema.Values;
import japply.catalog.schema.When;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a resource or bundle is applied at all: tags, {@code when}, {@code every} and guards. */
final class Gates {
    static final String EVERY = "every";

    private final Options options;
    private final Machine machine;
    private final Ledger ledger;

    Gates(Options options, Machine machine, Ledger ledger) {
        this.options = options;
        this.machine = machine;
        this.ledger = ledger;
    }

    /** Whether something decides anew in each run if it applies, so that it need not settle. */
    static boolean isGuarded(Turn turn) {
        return turn.declaration.inherits(values -> values.has(Common.ONLYIF)
                || values.has(Common.UNLESS)
                || values.has(Common.WHEN)
                || values.has(Common.EVERY));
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

    static String recordKind(When.Result result) {
        return "last-" + result.name().toLowerCase(Locale.ROOT);
    }

    boolean isFiltered(Turn turn) {
        return (!options.tags().isEmpty() && !hasTag(turn, options.tags()))
                || (!options.skipTags().isEmpty() && hasTag(turn, options.skipTags()));
    }

    private static boolean hasTag(Turn turn, List<String> tags) {
        return turn.declaration.inherits(values -> !Collections.disjoint(values.list(Common.TAG), tags));
    }

    /** Why the turn is held back, if it is. */
    Optional<String> reasonToHold(Turn turn, View view) {
        Declaration declaration = turn.declaration;
        Values values = declaration.values();
        Turn bundle = declaration.bundle() == null ? null : ledger.turn(declaration.bundle());
        if (bundle != null && bundle.heldBack) {
            turn.postponed = bundle.postponed;
            return Optional.of(bundle.message);
        } else if (values.has(Common.WHEN) && values.list(Common.WHEN).stream().noneMatch(this::isMet)) {
            return Optional.of("held back by when: " + Words.few(values.list(Common.WHEN), 3));
        } else if (values.has(Common.EVERY)
                && machine.session.records().isWithin(EVERY, declaration.identity(), values.get(Common.EVERY))) {
            turn.postponed = true;
            return Optional.of("held back by every: it was applied recently");
        }
        Optional<String> resting =
                declaration.isBundle() ? Optional.empty() : turn.resource().reasonToRest(view);
        if (resting.isPresent()) {
            return resting;
        }
        for (Guard guard : values.list(Common.UNLESS)) {
            if (succeeds(guard, turn, view)) {
                return Optional.of("held back by unless");
            }
        }
        for (Guard guard : values.list(Common.ONLYIF)) {
            if ((declaration.isBundle() || !turn.resource().answers(guard)) && !succeeds(guard, turn, view)) {
                return Optional.of("held back by onlyif");
            }
        }
        return Optional.empty();
    }

    private boolean isMet(When when) {
        Turn other = ledger.turns.get(when.reference().id());
        Duration window = when.window();
        return holds(when.result(), other.status)
                || (window != null
                        && machine.session
                                .records()
                                .isWithin(recordKind(when.result()), other.declaration.identity(), window));
    }

    private boolean succeeds(Guard guard, Turn turn, View view) {
        view.settle();
        machine.doubtAfterChanges(turn, "its guard");
        try {
            if (guard instanceof Guard.Code code) {
                return code.test().getAsBoolean();
            }
            Context own = turn.declaration.isBundle() ? null : turn.resource().guardContext();
            Command command = ((Guard.Shell) guard)
                    .line()
                    .in(
                            own != null
                                    ? own
                                    : Context.in(
                                            turn.declaration.source().manifest().folder()));
            Exit exit = machine.session.runner().run(command);
            if (exit.couldNotRun()) {
                throw exit.failure(command);
            }
            return exit.code() == 0;
        } catch (Failure e) {
            throw e.prefixed("its guard failed: ");
        } finally {
            machine.filesChanged();
        }
    }
}
