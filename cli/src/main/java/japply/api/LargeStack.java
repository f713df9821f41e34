package japply.api;

import japply.catalog.Failure;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs work on a thread of its own, because deep patterns and large manifests overflow a thread's default stack. */
final class LargeStack<T> extends Thread {
    /** The memory is only reserved until it is used. */
    private static final long BYTES = 128L << 20;

    private final Supplier<T> work;
    private @Nullable T result;
    private @Nullable Throwable thrown;

    private LargeStack(Supplier<T> work) {
        super(null, null, "japply-work", BYTES);
        this.work = work;
    }

    /** Waits even if the caller is interrupted, as the work may be changing the machine and its report must not be lost. */
    static <T> T call(Supplier<T> work) {
        LargeStack<T> thread = new LargeStack<>(work);
        thread.start();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (thread.thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thread.thrown instanceof Error error) {
            throw error;
        } else if (thread.thrown != null) {
            throw Failure.unforeseen(thread.thrown);
        }
        return Objects.requireNonNull(thread.result);
    }

    @Override
    public void run() {
        try {
            result = work.get();
        } catch (Throwable e) {
            thrown = e;
        }
    }
}
