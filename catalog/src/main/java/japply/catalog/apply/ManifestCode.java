package japply.catalog.apply;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.graph.Declaration;
import japply.catalog.machine.Machine;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Code;
import japply.catalog.plan.Queries;
import japply.catalog.process.Command;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Values;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the closures of manifests during a run, and answers their queries. They see the machine as guards do. */
final class ManifestCode {
    private final Machine machine;
    private final Uncertainty uncertainty;
    private final Sensitivity sensitivity;
    private final Map<List<Object>, Answer> answersForPlans = new HashMap<>();

    ManifestCode(Machine machine, Uncertainty uncertainty, Sensitivity sensitivity) {
        this.machine = machine;
        this.uncertainty = uncertainty;
        this.sensitivity = sensitivity;
    }

    /** Runs a guard's or a late value's closure. The caller has finished all pending work. */
    <T> T run(Turn turn, Supplier<T> code) {
        return machine.evaluate(() -> Queries.answeredBy(command -> ask(turn, command), code));
    }

    /** Runs a closure that a plan calls. */
    @Nullable
    Object runForPlan(Turn turn, Queries.Asker asker, Supplier<Code.Result> code) {
        try {
            return noteSecrets(turn, machine.evaluate(() -> Queries.answeredBy(asker, code)))
                    .value();
        } catch (BadValue e) {
            throw atItsLine(turn, e);
        }
    }

    /** A plan is made several times, and would never settle on answers that differ, so each query runs once. */
    Answer askForPlan(Turn turn, Command command) {
        Supplier<byte[]> input = command.input();
        List<Object> key = List.of(
                turn, command.line(), command.context(), ByteBuffer.wrap(input == null ? new byte[0] : input.get()));
        return answersForPlans.computeIfAbsent(key, unasked -> ask(turn, command));
    }

    private Answer ask(Turn turn, Command command) {
        uncertainty.restsOnFiles(turn, "its query", command.toString());
        // An answer may mislead even if the command succeeds, as an empty list does.
        uncertainty.mayBeMisled(turn);
        Answer answer = machine.evaluate(() -> machine.ask(command).inMemory());
        machine.reach()
                .doubtAbout(command, answer.exit())
                .ifPresent(reason -> uncertainty.outOfReach(turn, "for its query, " + reason));
        return answer;
    }

    /** Works out the turn's late values, and makes its resource anew with them. The caller has finished all pending work. */
    void completeValues(Turn turn) {
        Declaration declaration = turn.declaration();
        Values values = declaration.values();
        uncertainty.restsOnFiles(turn, "its closure", "");
        try {
            for (Map.Entry<Attribute<?>, Code> late :
                    declaration.values().late().entrySet()) {
                values = withResult(turn, values, late.getKey(), late.getValue());
            }
            turn.completed(declaration.resourceWith(values));
        } catch (BadValue e) {
            uncertainty.mayBeMisled(turn);
            throw atItsLine(turn, e);
        } finally {
            machine.afterGuard();
        }
    }

    private Values withResult(Turn turn, Values values, Attribute<?> attribute, Code code) {
        try {
            Code.Result result = run(turn, code::evaluate);
            values.addSecrets(result.secrets());
            return values.with(attribute, noteSecrets(turn, result).value());
        } catch (BadValue e) {
            throw e.prefixed(attribute.name() + ": ");
        } catch (Failure e) {
            throw e.prefixed("its " + attribute.name() + " could not be worked out: ");
        }
    }

    private static Failure atItsLine(Turn turn, BadValue problem) {
        String hint = problem.hint().isEmpty() ? "" : "; " + problem.hint();
        return new Failure(turn.declaration().source() + ": " + problem.getMessage() + hint);
    }

    private Code.Result noteSecrets(Turn turn, Code.Result result) {
        if (!result.secrets().isEmpty()) {
            turn.declaration().values().addSecrets(result.secrets());
            sensitivity.add(turn.declaration());
        }
        return result;
    }
}
