package japply.catalog.journal;

import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.Extras;
import japply.catalog.files.Stamp;
import japply.catalog.process.Document;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The fields that describe each kind of change in the journal. {@link JournalReader} reads them back. */
final class Rows {
    private Rows() {}

    static Row alter(Change.Become change, Journal.Means means, @Nullable String newDigest) {
        Entry before = change.before();
        Row row = new Row("alter").put("path", before.path()).putEntry("old.", before);
        row.putEntry("new.", change.after())
                .put("new.digest", newDigest)
                .put("temporary", means.temporary())
                .put("copy", means.copy())
                .put("linked-to", means.linkedTo());
        if (before.isFile()) {
            // An earlier change of the same plan may have removed one of its names, so they are counted afresh.
            Stamp stamp = Entry.read(before.path()).stamp();
            if (stamp != null) {
                row.put("old.inode", stamp.inode()).put("old.names", stamp.links());
            }
        }
        if (before.exists() && (!change.onlyMetadata() || change.changesExtras() || change.changesOwner())) {
            Extras extras = before.extras();
            row.put("old.flags", extras.flags());
            extras.attributes().forEach((name, value) -> row.put("old.xattr." + name, value));
        }
        if (before.isFile() && before.modified() != null && (!change.onlyMetadata() || change.changesTime())) {
            row.put("old.modified", before.modified().to(TimeUnit.NANOSECONDS));
        }
        return row;
    }

    static Row move(Change.Move move) {
        Path from = move.before().path();
        return new Row("move")
                .put("from", from)
                .put("to", move.to())
                .put("state", Event.Moved.stateOf(Entry.read(from)));
    }

    static Row store(Document document, Content after) {
        Row row = new Row("store").put("name", document.name()).put("absent", document.whenAbsent());
        row.put("read", String.join("\0", document.read())).put("write", String.join("\0", document.write()));
        return row.put("new.digest", after.digest());
    }
}
