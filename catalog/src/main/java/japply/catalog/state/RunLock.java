package japply.catalog.state;

import japply.catalog.Pause;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes runs of one manifest take turns, so that neither clears a refresh that the other still owes. */
public final class RunLock implements AutoCloseable {
    /** Tells a japply that one of our commands starts which locks we hold; waiting for them would deadlock. */
    public static final String HELD = "JAPPLY_LOCKS_HELD";

    private static final Duration RETRY = Duration.ofMillis(50);

    private final long slot;
    private @Nullable FileChannel channel;

    public RunLock(String manifest) {
        slot = Integer.toUnsignedLong(manifest.hashCode());
    }

    /** The value of {@link #HELD} for this run's commands. */
    public String heldWith(Map<String, String> environment) {
        return environment.getOrDefault(HELD, "") + mark(Self.pid());
    }

    private String mark(long holder) {
        return holder + ":" + slot + ";";
    }

    /** Waits for the lock, and says so once. Gives up when the run is interrupted. */
    public void take(StateFolder state, Map<String, String> environment, Runnable onWait, BooleanSupplier interrupted) {
        if (isHeldByAnAncestor(environment.getOrDefault(HELD, ""))) {
            return;
        }
        try {
            channel = PrivateFiles.open(state.prepare("lock"), StandardOpenOption.CREATE);
            for (boolean said = false;
                    channel.tryLock(slot, 1, false) == null && !interrupted.getAsBoolean();
                    said = true) {
                if (!said) {
                    onWait.run();
                }
                Pause.of(RETRY);
            }
        } catch (IOException unwritable) {
            // A run that changes nothing needs no state; one that does fails at its journal, with the cause.
        }
    }

    private boolean isHeldByAnAncestor(String held) {
        if (held.isEmpty()) {
            return false;
        }
        for (Optional<ProcessHandle> above = ProcessHandle.current().parent();
                above.isPresent();
                above = above.get().parent()) {
            if ((";" + held).contains(";" + mark(above.get().pid()))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        org.apache.commons.io.IOUtils.closeQuietly(channel);
    }
}
