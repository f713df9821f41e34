package japply.catalog.disk;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.journal.Event;
import japply.catalog.journal.History;
import japply.catalog.posix.Handle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Clears up after runs that were killed: their temporary files go, and a half-written file gets its old content. */
public final class Recovery {
    private Recovery() {}

    public static void run(History history, Consumer<String> say) {
        history.closeAbandoned(run -> {
            for (Event event : run.unfinished()) {
                if (!(event instanceof Event.Altered change)) {
                    continue;
                }
                Path path = change.before().path();
                try (LockedFolder folder = new LockedFolder(change.before().folder(), say)) {
                    if (change.temporary() != null) {
                        Files.deleteIfExists(folder.reach(change.temporary()));
                    }
                    if (change.inPlace() && repair(folder.reach(path), change)) {
                        say.accept("put back " + path + ", which run " + run.id() + " left half written");
                    }
                } catch (NoSuchFileException gone) {
                    // Its folder was removed since, and what was left with it.
                } catch (IOException e) {
                    throw Failure.cannot("clear up after run " + run.id() + " at", path, e);
                }
            }
        });
    }

    private static boolean repair(Path path, Event.Altered change) throws IOException {
        Entry now = Entry.read(path);
        if (!now.isFile()
                || !InPlace.isTorn(
                        now.content(), change.before().content(), change.after().content())) {
            return false;
        }
        try (Handle file = Handle.open(path)) {
            InPlace.write(file, now.content(), change.before().content());
            Privileges.of(change.before()).giveBack(file);
            file.sync();
        }
        return true;
    }
}
