package japply.catalog.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.posix.Handle;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Appends dated lines to a user's log. They tell what happened, so undo leaves them. */
public final class ChangeLog {
    private ChangeLog() {}

    public static void append(Path log, String line) {
        String now = OffsetDateTime.now(ZoneId.systemDefault())
                .truncatedTo(ChronoUnit.SECONDS)
                .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
        try (LockedFolder folder = new LockedFolder(requireNonNull(log.getParent()), waiting -> {});
                Handle file = Handle.append(folder.reach(log))) {
            String entry = now + " " + line.replaceAll("\\p{Cc}+", " ") + "\n";
            file.write(entry.getBytes(UTF_8));
        } catch (IOException e) {
            String hint = Entry.read(log).type() == Entry.Type.SPECIAL ? " (is it a pipe that nobody reads?)" : "";
            throw new Failure("cannot append to the log " + log + ": " + Failure.reason(e) + hint);
        }
    }
}
