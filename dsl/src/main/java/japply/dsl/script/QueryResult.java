package japply.dsl.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.Answer;
import japply.dsl.data.DataFile;
import japply.dsl.declare.ScriptContext;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code query} returns. Manifests read its getters as properties. */
@SuppressWarnings("DoNotCallSuggester") // Only Groovy calls the two methods that always throw.
public final class QueryResult {
    // Groovy lets a manifest see private fields, so these have names that no manifest would use.
    private final Answer japply$answer;
    private final ScriptContext japply$context;

    QueryResult(Answer answer, ScriptContext context) {
        japply$answer = answer;
        japply$context = context;
    }

    public boolean isOk() {
        return japply$answer.succeeded();
    }

    /** Groovy's truth, so that a failed query does not count as true in an {@code if} or a guard. */
    public boolean asBoolean() {
        return isOk();
    }

    public int getCode() {
        return japply$answer.exit().code();
    }

    public String getText() {
        return output().replaceFirst("\\r?\\n\\z", "");
    }

    public List<String> getLines() {
        String output = output();
        return new ArrayList<>(
                output.isEmpty() ? List.of() : Arrays.asList(getText().split("\\r?\\n", -1)));
    }

    public @Nullable Object getJson() {
        try {
            return DataFile.parseJson(output());
        } catch (BadValue e) {
            throw new Failure("the output of `" + japply$answer.command() + "` is " + e.getMessage());
        }
    }

    private String output() {
        if (!isOk() && japply$context.isLoading()) {
            // A mistake has no place for a command's output other than its hint.
            Failure failure = japply$answer.exit().failure(japply$answer.command());
            throw new BadValue(
                    failure.getMessage(),
                    failure.output().isBlank()
                            ? "ask .ok first, if it may fail"
                            : "it said: " + failure.output().strip());
        }
        byte[] bytes = japply$answer.requireSuccess().stdout().bytes();
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new Failure("the output of `" + japply$answer.command() + "` is not UTF-8; iconv can convert it");
        }
    }

    public Object propertyMissing(String name) {
        throw new BadValue("a query has no '" + name + "'", "it has ok, code, text, lines and json");
    }

    public Object methodMissing(String name, Object arguments) {
        throw new BadValue(
                "a query has no " + name + "()", "it has ok, code, text, lines and json, as in query(...).text");
    }

    /** Groovy would compare the object itself, and {@code query(...) == 'yes'} would never hold. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (other instanceof QueryResult) {
            return other == this;
        }
        throw notAValue();
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    /** Refuses, so that the object's name never ends up in a file or a command in the place of the output. */
    @Override
    public String toString() {
        throw notAValue();
    }

    static BadValue notAValue() {
        return new BadValue("a query is no value by itself", "write query(...).text, or .lines, .json, .ok or .code");
    }
}
