package japply.catalog.regex;

import japply.catalog.Failure;
import japply.catalog.Words;
import java.time.Duration;

/** Stops a pattern that backtracks without end. Java's matcher cannot be interrupted, but it has to read the text. */
final class TimeLimit {
    private static final Duration MOST = Duration.ofSeconds(5);

    /** The clock is read once in so many characters, so ordinary matches never pay for it or count. */
    private static final int READS_PER_CHECK = 1 << 16;

    private final String pattern;
    private long spentNanos;

    TimeLimit(String pattern) {
        this.pattern = pattern;
    }

    CharSequence watch(String subject) {
        return new Watched(subject);
    }

    Failure tooDeep() {
        return new Failure("the pattern /" + pattern + "/ repeats a group too often for a text this long");
    }

    private final class Watched implements CharSequence {
        private final String subject;
        private long reads;
        private long lastCheck;

        Watched(String subject) {
            this.subject = subject;
        }

        @Override
        public char charAt(int index) {
            if ((++reads & (READS_PER_CHECK - 1)) == 0) {
                checkClock();
            }
            return subject.charAt(index);
        }

        private void checkClock() {
            long now = System.nanoTime();
            spentNanos += reads == READS_PER_CHECK ? 0 : now - lastCheck;
            lastCheck = now;
            if (spentNanos > MOST.toNanos()) {
                throw new Failure("the pattern /" + pattern + "/ ran for over " + Words.seconds(MOST)
                        + " and was stopped; look for a repeat inside a repeat, as in (a+)+");
            }
        }

        @Override
        public int length() {
            return subject.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return subject.subSequence(start, end);
        }

        @Override
        public String toString() {
            return subject;
        }
    }
}
