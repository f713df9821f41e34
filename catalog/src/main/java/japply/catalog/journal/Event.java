package japply.catalog.journal;

import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.process.Document;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** Something that a past run did, as its journal tells it. */
public sealed interface Event {
    /**
     * An entry was made, removed or altered.
     *
     * @param before with its old content, unless that was left alone or too large
     * @param after without content, unless it was written in place
     * @param oldDigest empty when the content was left alone or too large
     * @param newDigest empty when the content was left alone or is not known
     * @param copy where a log was copied before it was emptied
     */
    record Altered(
            Entry before,
            Entry after,
            String oldDigest,
            String newDigest,
            boolean tooLarge,
            boolean sensitive,
            boolean inPlace,
            @Nullable Path temporary,
            @Nullable Path copy)
            implements Event {}

    /** An entry was renamed; {@code state} is enough to tell whether it has changed since. */
    record Moved(Path from, Path to, String state) implements Event {
        public static String stateOf(Entry entry) {
            FileTime modified = entry.modified();
            return entry.isFile() && modified != null ? entry.content().size() + " " + modified.toMillis() : "";
        }
    }

    /** A text that lives behind a pair of commands, such as a crontab, was replaced. */
    record Stored(Document document, Content before, String newDigest, boolean sensitive) implements Event {}

    record Ran(String command) implements Event {}
}
