package japply.catalog.journal;

import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.process.Document;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** Something that a past run did, as its journal tells it. */
public sealed interface Event {
    /** The history shows no diff of content that has more bytes than this. */
    long LARGEST_DIFFED = 2 << 20;
    /**
     * An entry was made, removed or altered.
     *
     * @param before with its old content, unless that was left alone or too large
     * @param after without content, unless it was written in place
     * @param oldDigest empty when the content was left alone or too large
     * @param newDigest empty when the content was left alone or is not known
     * @param copy where a log was copied before it was emptied
     * @param inode of the file that was there, or 0 if that is not known
     * @param names how many hard links that file had, or 0 if that is not known
     * @param linkedTo the file that the path was made another name of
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
            @Nullable Path copy,
            long inode,
            int names,
            @Nullable Path linkedTo)
            implements Event {
        /** Whether the path still named the same file afterwards, so that the file's other names changed with it. */
        public boolean keptItsFile() {
            return before.isFile() && after.isFile() && temporary == null;
        }

        /** Whether the file that was there ceased to exist, having no other hard link. */
        public boolean tookLastName() {
            return names == 1 && !keptItsFile();
        }
    }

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
