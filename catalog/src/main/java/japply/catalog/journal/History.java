package japply.catalog.journal;

import japply.catalog.Failure;
import japply.catalog.Secrets;
import japply.catalog.posix.Handle;
import japply.catalog.state.PrivateFiles;
import japply.catalog.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The journals of past runs, and their bounds. */
public final class History {
    static final String FOLDER = "journal";
    static final String OPEN = ".open";
    static final String WITH_FILES = ".files";

    /** Counted apart, so that a command which runs every minute does not push out what can be undone. */
    static final String COMMANDS_ONLY = ".commands";

    /** How much is kept. */
    public record Bounds(long runs, long bytes) {
        public static final Bounds DEFAULT = new Bounds(100, 512L << 20);
    }

    private final StateFolder state;
    private final Bounds bounds;

    public History(StateFolder state, Bounds bounds) {
        this.state = state;
        this.bounds = bounds;
    }

    public Journal begin(String what, Secrets secrets) {
        return new Journal(state, this, bounds.bytes(), what, secrets);
    }

    /** The ids of the runs, the oldest first. */
    public List<String> ids() {
        return files(WITH_FILES, COMMANDS_ONLY, OPEN).stream().map(History::id).toList();
    }

    public PastRun read(String id) {
        for (Path file : files(WITH_FILES, COMMANDS_ONLY, OPEN)) {
            if (id(file).equals(id)) {
                return JournalReader.read(file, id);
            }
        }
        throw new Failure("there is no run " + id + "; `japply history` lists them");
    }

    /** The runs after this id, the oldest first. Why one cannot be read goes to {@code unreadable}. */
    public List<PastRun> after(String id, Consumer<String> unreadable) {
        List<PastRun> runs = new ArrayList<>();
        for (Path file : files(WITH_FILES, COMMANDS_ONLY, OPEN)) {
            try {
                if (id(file).compareTo(id) > 0) {
                    runs.add(JournalReader.read(file, id(file)));
                }
            } catch (Failure e) {
                unreadable.accept(e.getMessage());
            }
        }
        return runs;
    }

    /** Hands each run that was killed to {@code repair}, and then files it with the others. */
    public void closeAbandoned(Consumer<PastRun> repair) {
        for (Path file : files(OPEN)) {
            // A live run holds its journal's lock; an empty journal is one that is just being made.
            try (Handle handle = Handle.open(file)) {
                if (Files.size(file) > 0 && handle.tryLock()) {
                    PastRun run = JournalReader.read(file, id(file));
                    repair.accept(run);
                    JournalReader.seal(file);
                    file(file, run.events().stream().anyMatch(event -> !(event instanceof Event.Ran)));
                }
            } catch (NoSuchFileException endedMeanwhile) {
                // Its run finished, or another one closed it.
            } catch (IOException e) {
                throw state.cannotWrite(e);
            }
        }
    }

    void file(Path open, boolean withFiles) throws IOException {
        Files.move(open, open.resolveSibling(id(open) + (withFiles ? WITH_FILES : COMMANDS_ONLY)));
    }

    /** Drops the oldest journals beyond the bounds. The newest of each kind always stays. */
    void prune() throws IOException {
        for (String kind : List.of(WITH_FILES, COMMANDS_ONLY)) {
            long bytes = 0;
            List<Path> journals = files(kind);
            for (int newer = 0; newer < journals.size(); newer++) {
                Path journal = journals.get(journals.size() - 1 - newer);
                bytes += journal.toFile().length();
                if (newer > 0 && (newer >= bounds.runs() || bytes > bounds.bytes())) {
                    Files.deleteIfExists(journal);
                }
            }
        }
    }

    private List<Path> files(String... suffixes) {
        try {
            List<Path> found = new ArrayList<>();
            for (Path file : PrivateFiles.list(StateFolder.trusted(state.resolve(FOLDER)))) {
                for (String suffix : suffixes) {
                    if (file.toString().endsWith(suffix)) {
                        found.add(file);
                    }
                }
            }
            return found;
        } catch (IOException e) {
            throw Failure.cannot("list", state.resolve(FOLDER), e);
        }
    }

    private static String id(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(0, name.lastIndexOf('.'));
    }
}
