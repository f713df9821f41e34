package japply.catalog.schema;

import japply.catalog.BadValue;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An outcome of another resource: in this run or, with a {@code window}, in an earlier one too. */
public record When(
        Reference reference, Result result, @Nullable Duration window) {
    public enum Result {
        CHANGED,
        UNCHANGED,
        OK,
        FAILED,
        FINISHED
    }

    public When within(Object duration) {
        return new When(reference, result, Quantities.duration(duration));
    }

    /** Groovy calls this when the outcome stands in an {@code if}. */
    @SuppressWarnings("DoNotCallSuggester")
    public boolean asBoolean() {
        throw new BadValue(
                this + " is not known yet: the manifest only declares resources, which are applied afterwards",
                "give the other resource `when: ref." + word() + "` instead of using `if`");
    }

    public String word() {
        return result.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return reference + "." + word();
    }
}
