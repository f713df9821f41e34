package japply.catalog.plan;

import japply.catalog.Failure;
import japply.catalog.process.Command;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a manifest's {@code query} to whoever is running that code: the loader, or a resource's turn. Manifests call it
 * from any depth of their own methods and templates, so the way there is kept with the thread.
 */
public final class Queries {
    /** Runs a command that only reads. The answer's output is still there after the call. */
    public interface Asker {
        Answer ask(Command command);
    }

    private static final ThreadLocal<Asker> CURRENT = new ThreadLocal<>();

    private Queries() {}

    public static <T> T answeredBy(Asker asker, Supplier<T> work) {
        Asker outer = CURRENT.get();
        CURRENT.set(asker);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Does the work, and calls {@code onQuery} before each query that it makes. */
    public static <T> T noticing(Runnable onQuery, Supplier<T> work) {
        Asker outer = CURRENT.get();
        return answeredBy(
                command -> {
                    onQuery.run();
                    return ask(outer, command);
                },
                work);
    }

    public static Answer ask(Command command) {
        return ask(CURRENT.get(), command);
    }

    private static Answer ask(@Nullable Asker asker, Command command) {
        if (asker == null) {
            throw new Failure("query cannot be used in a thread that the manifest has started");
        }
        return asker.ask(command);
    }
}
