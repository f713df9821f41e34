package japply.catalog.journal;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run that changed something.
 *
 * @param what the manifest or command that it ran
 * @param unfinished the last event, if the run was cut short in the middle of it
 */
public record PastRun(
        String id,
        String what,
        List<Event> events,
        boolean cutShort,
        @Nullable Event unfinished) {
    /** The local time, from the id, which is in UTC. */
    public LocalDateTime time() {
        return LocalDateTime.parse(id.substring(0, 15), DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"))
                .atOffset(ZoneOffset.UTC)
                .atZoneSameInstant(ZoneId.systemDefault())
                .toLocalDateTime();
    }
}
