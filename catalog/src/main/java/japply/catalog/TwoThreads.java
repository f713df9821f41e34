package japply.catalog;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntPredicate;

/** Shares many small system calls between this thread and one more, which halves the time on an idle machine. */
public final class TwoThreads {
    /** Fewer items are not worth waking a thread for. */
    private static final int FEWEST = 32;

    private TwoThreads() {}

    private static final class Second {
        static final ExecutorService THREAD = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, "japply helper");
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Does the work for each number from 0 up to the count, until it returns false or throws for one.
     *
     * @return the lowest number for which it did not go well, or the count; later ones may have been done too
     */
    public static int whileTrue(int count, IntPredicate work) {
        int half = count < FEWEST ? count : count / 2;
        CompletableFuture<Integer> other =
                half == count ? null : CompletableFuture.supplyAsync(() -> range(half, count, work), Second.THREAD);
        int reached = range(0, half, work);
        int otherReached = other == null ? count : other.join();
        return reached < half ? reached : otherReached;
    }

    private static int range(int from, int to, IntPredicate work) {
        for (int i = from; i < to; i++) {
            try {
                if (!work.test(i)) {
                    return i;
                }
            } catch (RuntimeException | Error metAgainByTheCaller) {
                return i;
            }
        }
        return to;
    }
}
