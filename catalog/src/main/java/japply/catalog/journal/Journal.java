package japply.catalog.journal;

import japply.catalog.Failure;
import japply.catalog.Secrets;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.process.Document;
import japply.catalog.state.PrivateFiles;
import japply.catalog.state.StateFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The record of this run: each change is written down, with the old state, and synced before it is made. The file
 * is begun at the first change.
 */
public final class Journal {
    static final int FORMAT = 1;

    private final StateFolder state;
    private final History history;
    private final long mostBytes;
    private final String what;
    private final Secrets secrets;
    private @Nullable String id;
    private @Nullable JournalFile open;
    private int fileChanges;
    private int commands;
    private long keptBytes;
    private boolean incomplete;
    private boolean inGroup;
    private int changesBeforeGroup;

    Journal(StateFolder state, History history, long mostBytes, String what, Secrets secrets) {
        this.state = state;
        this.history = history;
        this.mostBytes = mostBytes;
        this.what = what;
        this.secrets = secrets;
    }

    /** The time in UTC, and the fraction of its second in four hexadecimal digits, so that ids sort by age. */
    public String id() {
        if (id == null) {
            long millis = System.currentTimeMillis();
            LocalDateTime now = LocalDateTime.ofEpochSecond(millis / 1000, 0, ZoneOffset.UTC);
            int date = now.getYear() * 10000 + now.getMonthValue() * 100 + now.getDayOfMonth();
            int time = 1_000_000 + now.getHour() * 10000 + now.getMinute() * 100 + now.getSecond();
            long fraction =
                    0x10000 + millis % 1000 * 65 + ThreadLocalRandom.current().nextInt(65);
            id = date + "-" + Integer.toString(time).substring(1) + "-"
                    + Long.toHexString(fraction).substring(1);
        }
        return id;
    }

    /**
     * Whether the content that a change loses fits in the journal. If so it is counted as kept, so ask once for each
     * change. A real run counts in the same way, which makes a preview's answers the same as its own.
     */
    public boolean wouldKeep(Change change) {
        long bytes = losesContent(change) ? change.before().content().size() : 0;
        boolean fits = bytes <= mostBytes - keptBytes;
        keptBytes += fits ? bytes : 0;
        return fits;
    }

    private static boolean losesContent(Change change) {
        return change.before().isFile()
                && !(change instanceof Change.Move)
                && !(change instanceof Change.Become become && become.onlyMetadata());
    }

    /**
     * How a change is made.
     *
     * @param inPlace whether the file is overwritten, so that a repair needs the new content too
     * @param copy where the old content was copied first
     * @param linkedTo the file that the path becomes another name of
     */
    public record Means(
            @Nullable Path temporary,
            boolean inPlace,
            @Nullable Path copy,
            @Nullable Path linkedTo) {
        public static final Means DIRECT = new Means(null, false, null);

        public Means(@Nullable Path temporary, boolean inPlace, @Nullable Path copy) {
            this(temporary, inPlace, copy, null);
        }
    }

    /** Writes down a change that is about to be made. Returns whether the old content, if any is lost, was kept. */
    public boolean willAlter(Change.Become change, Means means, boolean sensitive) {
        Entry before = change.before();
        String newDigest = change.changesContent() ? change.after().content().digest() : null;
        Row row = Rows.alter(change, means, newDigest);
        List<JournalFile.Blob> blobs = new ArrayList<>();
        boolean kept = wouldKeep(change);
        if (losesContent(change) && kept) {
            row.put("old.digest", before.content().digest());
            blobs.add(new JournalFile.Blob("old", before.content()));
            if (means.inPlace && change.after().content().size() <= Content.TEXT_LIMIT) {
                blobs.add(new JournalFile.Blob("new", change.after().content()));
            }
        }
        boolean hidden = sensitive
                || (!blobs.isEmpty() && holdsSecret(before.content()))
                || (newDigest != null && holdsSecret(change.after().content()));
        appendChange(row.put("sensitive", hidden ? "yes" : null).put("too-large", kept ? null : "yes"), blobs);
        return kept;
    }

    /** A run masks its secrets in any diff. Whoever reads the journal does not know them, and must hide the file. */
    private boolean holdsSecret(Content content) {
        if (secrets.isEmpty() || content.size() > Event.LARGEST_DIFFED) {
            return false;
        }
        try (InputStream in = content.open()) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return !secrets.redactContent(text).equals(text);
        } catch (IOException unreadable) {
            return true;
        }
    }

    public void willMove(Change.Move move) {
        appendChange(Rows.move(move), List.of());
    }

    public void willStore(Document document, Content before, Content after, boolean sensitive) {
        boolean hidden = sensitive || holdsSecret(before) || holdsSecret(after);
        appendChange(
                Rows.store(document, after).put("sensitive", hidden ? "yes" : null),
                List.of(new JournalFile.Blob("old", before)));
    }

    private void appendChange(Row row, List<JournalFile.Blob> blobs) {
        try {
            if (inGroup) {
                file().appendSoon(row, blobs);
            } else {
                file().append(row, blobs, true);
            }
        } catch (IOException e) {
            throw state.cannotWrite(e);
        }
        fileChanges++;
    }

    /** The changes that are written down from now on may only be made after {@link #syncGroup}. */
    public void beginGroup() {
        inGroup = true;
        changesBeforeGroup = fileChanges;
    }

    /** Returns whether the group's rows are safely on disk. If not, the journal is as if the group had never begun. */
    public boolean syncGroup() {
        inGroup = false;
        try {
            if (open != null) {
                open.sync();
            }
            return true;
        } catch (IOException reportedByTheNextChange) {
            fileChanges = changesBeforeGroup;
            return false;
        }
    }

    /** The group's changes are made, but for the last so many. */
    public void endGroup(int notMade) {
        fileChanges -= notMade;
        if (open != null) {
            note(notMade == 0 ? new Row("done") : new Row("abandoned").put("count", notMade));
        }
    }

    /** The change last written down is made. */
    public void done() {
        note(new Row("done"));
    }

    /** The change last written down was not made. */
    public void abandoned() {
        fileChanges--;
        note(new Row("abandoned"));
    }

    /** The rows that follow put back the changes before them. */
    public void rollingBack() {
        if (open != null) {
            note(new Row("done").put("rollback", "begins"));
        }
    }

    /** This undo or rollback has finished the step that begins with the event of this number. */
    public void putBack(int step) {
        note(new Row("done").put("put-back", step));
    }

    /** This undo or rollback leaves something that is not put back. */
    public void leftIncomplete() {
        incomplete = true;
    }

    public void ran(String command) {
        commands++;
        note(new Row("command").put("line", secrets.redact(command)));
    }

    private void note(Row row) {
        try {
            file().append(row, List.of(), false);
        } catch (IOException | Failure full) {
            // Undo can do without this row, since it compares each file with its state before and after the change.
        }
    }

    private JournalFile file() throws IOException {
        return open == null ? begin() : open;
    }

    private JournalFile begin() throws IOException {
        Path folder = PrivateFiles.makeFolder(state.prepare(History.FOLDER));
        while (Files.exists(folder.resolve(id() + History.OPEN))) {
            id = null;
        }
        Row header = new Row("japply-journal").put("format", FORMAT).put("what", secrets.redact(what));
        open = JournalFile.create(folder.resolve(id() + History.OPEN), header);
        return open;
    }

    public boolean hasEntries() {
        return fileChanges + commands > 0;
    }

    /** What this run has done so far. */
    public PastRun soFar() {
        return open == null
                ? new PastRun(id(), what, List.of(), false, List.of(), false, PastRun.Undoing.NONE)
                : JournalReader.read(open.path(), id());
    }

    /** Files the journal with the past runs, unless nothing came of its changes. */
    public void end() {
        if (open == null) {
            return;
        }
        try (JournalFile file = open) {
            if (!hasEntries()) {
                Files.delete(file.path());
            } else {
                // A filed journal without its last row counts as damaged, so that row must be on disk first.
                Row end = new Row("end").put("changes", fileChanges).put("incomplete", incomplete ? "yes" : null);
                file.append(end, List.of(), true);
                history.file(file.path(), fileChanges > 0);
                history.prune();
            }
        } catch (IOException leftOpen) {
            // The next run files it, as it does a killed run's.
        } finally {
            open = null;
        }
    }
}
