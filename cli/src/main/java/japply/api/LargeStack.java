package japply.api;

import japply.catalog.DeepThread;
import japply.catalog.Failure;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs work on a {@link DeepThread}, whatever thread the caller has. */
final class LargeStack<T> implements Runnable {

    private final Supplier<T> work;
    private @Nullable T result;
    private @Nullable Throwable thrown;

    private LargeStack(Supplier<T> work) {
        this.work = work;
    }

    static <T> T call(Supplier<T> work) {
        LargeStack<T> call = new LargeStack<>(work);
        if (Thread.currentThread() instanceof DeepThread) {
            call.run();
        } else {
            await(new DeepThread(call, "japply-work"));
        }
        if (call.thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (call.thrown instanceof Error error) {
            throw error;
        } else if (call.thrown != null) {
            throw Failure.unforeseen(call.thrown);
        }
        return Objects.requireNonNull(call.result);
    }

    /** Waits even if the caller is interrupted, as the work may be changing the machine and its report must not be lost. */
    private static void await(Thread thread) {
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
