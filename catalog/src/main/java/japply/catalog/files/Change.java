package japply.catalog.files;

import japply.catalog.process.CommandLine;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A change to the files, described and not yet made. */
public sealed interface Change {
    /** The entry that is replaced, as the planner saw it. */
    Entry before();

    /** Whether it does no more than create one regular file, or change one under all its names. */
    default boolean writesOneFile() {
        return this instanceof Become become
                && become.after().isFile()
                && (before().isFile() || !before().exists())
                && !become.rules().thisNameOnly();
    }

    /**
     * How a file's new content is checked and written.
     *
     * @param thisNameOnly whether the path gets a file of its own, so that other hard links keep what they have
     */
    record Rules(
            @Nullable Charset charset,
            @Nullable Validator validator,
            boolean backup,
            boolean unsafeWrites,
            boolean thisNameOnly) {
        public static final Rules PLAIN = new Rules(null, null, false, false);
        public static final Rules THIS_NAME_ONLY = new Rules(null, null, false, false, true);

        public Rules(@Nullable Charset charset, @Nullable Validator validator, boolean backup, boolean unsafeWrites) {
            this(charset, validator, backup, unsafeWrites, false);
        }
    }

    /** A command that checks a change before it is made. */
    record Validator(CommandLine line, Path cwd) {
        /** Whether it takes a copy of the file as {@code %s}, rather than reading the files at their real paths. */
        public boolean takesACopy() {
            return line.toString().contains("%s");
        }
    }

    /** Makes, removes or alters one entry. A folder that is to go must be empty by then. */
    record Become(Entry before, Entry after, Rules rules) implements Change {
        public Become(Entry before, Entry after) {
            this(before, after, Rules.PLAIN);
        }

        public static Become removed(Entry entry) {
            return new Become(entry, Entry.missing(entry.path()));
        }

        /** Planners keep the old content object when the bytes are the same, so this needs no reading. */
        public boolean changesContent() {
            return after.isFile() && (!before.isFile() || before.content() != after.content());
        }

        public boolean changesExtras() {
            return after.wantedExtras() != null && !after.extras().sameAs(before.extras());
        }

        public boolean changesOwner() {
            return before.uid() != after.uid() || before.gid() != after.gid();
        }

        public boolean changesTime() {
            return after.isFile()
                    && after.modified() != null
                    && !after.modified().equals(before.modified());
        }

        /** Whether the entry stays, and at most its owner, mode, time and extras change. */
        public boolean onlyMetadata() {
            return before.type() == after.type()
                    && !changesContent()
                    && Objects.equals(before.target(), after.target());
        }

        public boolean changesNothing() {
            return onlyMetadata()
                    && !changesOwner()
                    && before.mode() == after.mode()
                    && !changesTime()
                    && !changesExtras();
        }
    }

    /** Renames an entry to a path that must be free. */
    record Move(Entry before, Path to) implements Change {}

    /** Makes a path another name of a file. */
    record HardLink(Entry before, Entry file) implements Change {}

    /** Empties a log in place, so that its writer can keep it open. It is first copied to {@code to}, if given. */
    record Drain(Entry before, @Nullable Path to) implements Change {}
}
