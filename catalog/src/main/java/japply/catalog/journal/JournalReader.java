package japply.catalog.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.process.Document;
import japply.catalog.state.PrivateFiles;
import japply.catalog.state.StateFolder;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads one run's journal. In an open one, a last row that was only half written is passed over: its change was never
 * begun. A filed one that lacks its end row is damaged, unless release 0.1 wrote it, which filed a killed run's
 * journal as it was.
 */
final class JournalReader {
    private final Path file;
    private final byte[] piece = new byte[512];
    private final List<Event> events = new ArrayList<>();
    private final Map<String, Content> blobs = new HashMap<>();
    private String what = "";
    private boolean ended;
    private final List<Event> unfinished = new ArrayList<>();
    private long position;
    private long wholeBytes;
    private boolean killed;
    private boolean fromFirstRelease;
    private boolean lacksRows;
    private boolean incomplete;
    private int rollbackFrom = -1;
    private final Set<Integer> putBack = new HashSet<>();

    private JournalReader(Path file) {
        this.file = file;
    }

    static PastRun read(Path file, String id) {
        JournalReader reader = readRows(file);
        boolean mayLackEnd = reader.fromFirstRelease || file.toString().endsWith(History.OPEN);
        boolean damaged = reader.lacksRows || (!reader.ended && !mayLackEnd);
        return new PastRun(
                id,
                reader.what,
                reader.events,
                !reader.ended || reader.killed,
                reader.unfinished,
                damaged,
                new PastRun.Undoing(reader.rollbackFrom, reader.putBack, reader.incomplete));
    }

    /** Ends a killed run's journal properly, dropping any half-written row, so that it is not taken for damaged. */
    static void seal(Path file) throws IOException {
        JournalReader reader = readRows(file);
        if (!reader.ended) {
            try (FileChannel channel = PrivateFiles.open(file, StandardOpenOption.CREATE)) {
                channel.truncate(reader.wholeBytes).position(reader.wholeBytes);
                Channels.newOutputStream(channel)
                        .write(new Row("end").put("killed", "yes").bytes());
                channel.force(false);
            }
        }
    }

    private static JournalReader readRows(Path file) {
        JournalReader reader = new JournalReader(StateFolder.trusted(file));
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            for (Row row = reader.next(in); row != null; row = reader.next(in)) {
                reader.take(row, in);
                reader.wholeBytes = reader.position;
            }
        } catch (EOFException halfWritten) {
            // The rows before it stand.
        } catch (IOException e) {
            throw Failure.cannot("read", file, e);
        } catch (IllegalArgumentException | java.time.DateTimeException e) {
            throw new Failure("the journal " + file + " is damaged near byte " + reader.position);
        }
        return reader;
    }

    private @Nullable Row next(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (boolean whole = false; !whole; ) {
            in.mark(piece.length);
            int count = in.read(piece);
            if (count < 0) {
                return null;
            }
            int end = 0;
            while (end < count && piece[end] != '\n') {
                end++;
            }
            line.write(piece, 0, end);
            whole = end < count;
            if (whole) {
                in.reset();
                in.skipNBytes(end + 1L);
            }
        }
        position += line.size() + 1;
        return Row.parse(line.toString(UTF_8));
    }

    private void take(Row row, InputStream in) throws IOException {
        switch (row.kind) {
            case "japply-journal" -> {
                if (row.number("format") != Journal.FORMAT) {
                    throw new Failure(file + " has format " + row.text("format") + "; use a later japply");
                }
                what = row.text("what");
                // Every later release gives each row a checksum.
                fromFirstRelease = !row.has("sum");
            }
            case "old", "new" -> {
                long size = row.number("bytes");
                blobs.put(row.kind, Content.ofPart(file, position, size));
                in.skipNBytes(size + 1);
                position += size + 1;
            }
            case "alter" -> begin(altered(row));
            case "move" -> begin(new Event.Moved(row.path("from"), row.path("to"), row.text("state")));
            case "store" -> begin(stored(row));
            case "command" -> events.add(new Event.Ran(row.text("line")));
            case "done" -> done(row);
            case "abandoned" -> abandon(row.has("count") ? row.number("count") : 1);
            case "end" -> end(row);
            default -> throw new IllegalArgumentException(row.kind);
        }
    }

    private void abandon(long count) {
        for (int left = unfinished.size(); left > 0 && unfinished.size() - left < count; left--) {
            events.remove(events.lastIndexOf(unfinished.get(left - 1)));
        }
        unfinished.clear();
    }

    private void done(Row row) {
        unfinished.clear();
        if (row.has("rollback")) {
            rollbackFrom = events.size();
            putBack.clear();
        } else if (row.has("put-back")) {
            putBack.add((int) row.number("put-back"));
        }
    }

    private void end(Row row) {
        ended = true;
        killed = row.has("killed");
        incomplete = row.has("incomplete");
        lacksRows = row.has("changes")
                && events.stream()
                                .filter(event -> !(event instanceof Event.Ran))
                                .count()
                        < row.number("changes");
    }

    private void begin(Event event) {
        events.add(event);
        unfinished.add(event);
        blobs.clear();
    }

    private Event altered(Row row) throws IOException {
        Entry before = row.entry("old.", row.path("path")).withContent(blob("old"));
        if (row.has("old.modified")) {
            before = before.withModified(FileTime.from(row.number("old.modified"), TimeUnit.NANOSECONDS));
        }
        if (row.has("old.flags")) {
            before = before.withExtras(new Extras(row.under("old.xattr."), (int) row.number("old.flags")));
        }
        return new Event.Altered(
                before,
                row.entry("new.", before.path()).withContent(blob("new")),
                row.text("old.digest"),
                row.text("new.digest"),
                row.has("too-large"),
                row.has("sensitive"),
                blobs.containsKey("new"),
                row.has("temporary") ? row.path("temporary") : null,
                row.has("copy") ? row.path("copy") : null,
                row.has("old.inode") ? row.number("old.inode") : 0,
                row.has("old.names") ? (int) row.number("old.names") : 0,
                row.has("linked-to") ? row.path("linked-to") : null);
    }

    private Event stored(Row row) {
        Document document = new Document(row.text("name"), words(row, "read"), row.text("absent"), words(row, "write"));
        return new Event.Stored(document, blob("old"), row.text("new.digest"), row.has("sensitive"));
    }

    private static List<String> words(Row row, String name) {
        return List.of(row.text(name).split("\0", -1));
    }

    private Content blob(String kind) {
        return blobs.getOrDefault(kind, Content.empty());
    }
}
