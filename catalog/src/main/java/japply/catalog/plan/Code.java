package japply.catalog.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A closure of a manifest that is called during the run, for its result. */
public interface Code {
    /**
     * What the closure returned.
     *
     * @param value a plain value, like those that a manifest writes
     * @param secrets the secret texts that stand in it
     */
    record Result(@Nullable Object value, List<String> secrets) {}

    /** Throws a {@link Failure} that names the line, if the code goes wrong, or {@link BadValue} for its result. */
    Result evaluate(Object... arguments);
}
