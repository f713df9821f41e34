package japply.spec.safety

import japply.catalog.TwoThreads
import java.util.concurrent.atomic.AtomicIntegerArray
import java.util.concurrent.locks.LockSupport
import spock.lang.Specification

/** A group of writes renames every file below the number that it is given, so each of those must be built. */
class TwoThreadsSpec extends Specification {
    def 'of #count items, those below the first of #failing are done once, and none twice'() {
        expect:
        20.times {
            def done = new AtomicIntegerArray(count)
            int reached = TwoThreads.whileTrue(count) { int number ->
                LockSupport.parkNanos(1000)
                done.incrementAndGet(number)
                if (number in failing && number % 2) {
                    throw new IllegalStateException()
                }
                !(number in failing)
            }
            assert reached == (failing + count).min()
            assert (0..<count).every { it < reached ? done.get(it) == 1 : done.get(it) <= 1 }
        }

        where:
        count | failing
        0     | []
        5     | [3]
        100   | []
        100   | [0]
        100   | [99]
        100   | [49, 50]
        100   | [70, 91]
    }
}
