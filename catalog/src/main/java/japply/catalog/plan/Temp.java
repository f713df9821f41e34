package japply.catalog.plan;

import japply.catalog.files.Content;
import japply.catalog.process.Command;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;

/** Private copies and downloads, which last until the run ends. Nothing here waits for earlier resources' work. */
public interface Temp {
    /** A new folder that has this content at this absolute path below it. */
    Path tree(Path path, Content content);

    /** A new file with this content, and with this name as far as it is safe in a command. */
    Path file(String name, Content content);

    /** Copies a stream to a file. */
    Content spool(InputStream in, Duration timeout) throws IOException;

    /** Runs a command that works only on private copies, or on another host. */
    Answer ask(Command command);

    /** What a command has left in a private copy. */
    Content read(Path copy);
}
