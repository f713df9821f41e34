package japply.catalog;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;

/**
 * Shares many small system calls between this thread and one more, which halves the time on an idle machine. They start
 * at the two ends and work until they meet, so neither waits for the other on a busy machine.
 */
public final class TwoThreads {
    /** Fewer items are not worth waking a thread for. */
    private static final int FEWEST = 32;

    private final IntPredicate work;
    private final int count;
    private final AtomicInteger unclaimed;
    private int failedFromEnd;

    private TwoThreads(int count, IntPredicate work) {
        this.work = work;
        this.count = count;
        unclaimed = new AtomicInteger(count);
        failedFromEnd = count;
    }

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
        TwoThreads both = new TwoThreads(count, work);
        if (count >= FEWEST) {
            Second.THREAD.execute(both::workFromEnd);
        }
        return Math.min(both.workFromStart(), both.awaitSecond());
    }

    private int workFromStart() {
        for (int i = 0; unclaimed.getAndDecrement() > 0; i++) {
            if (!goesWell(i)) {
                unclaimed.set(0);
                return i;
            }
        }
        return count;
    }

    private synchronized void workFromEnd() {
        for (int i = count - 1; unclaimed.getAndDecrement() > 0; i--) {
            if (!goesWell(i)) {
                failedFromEnd = i;
                return;
            }
        }
    }

    /** The lock is free once the second thread is done. If that has not even started, it will find nothing to claim. */
    private synchronized int awaitSecond() {
        return failedFromEnd;
    }

    private boolean goesWell(int number) {
        try {
            return work.test(number);
        } catch (RuntimeException | Error metAgainByTheCaller) {
            return false;
        }
    }
}
