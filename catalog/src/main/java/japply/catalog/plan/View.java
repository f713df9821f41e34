package japply.catalog.plan;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.FileView;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** All that a resource may know when it plans. It is the same in a preview and in a real run. */
public interface View {
    FileView files();

    /** Whether something that notifies the resource has changed. */
    boolean isRefreshed();

    /** Puts earlier edits on disk, before something outside japply is asked about the machine. */
    void settle();

    /** Runs a command that changes nothing on the machine. */
    Answer ask(Command command);

    /** Whether the command's program can be found. */
    boolean canRun(Command command);

    /** The text that a document has, or will have. */
    Content read(Document document);

    /** A folder that lasts until the run ends, and has this content at this absolute path below it. */
    Path temporaryTree(Path path, Content content);

    /** Sleeps; false if waiting is of no use, as in a preview, or the run is interrupted. */
    boolean waitFor(Duration duration);

    /** Spools a stream to a file that lasts until the run ends. */
    Content spool(InputStream in, Duration timeout) throws IOException;

    /** What an earlier run kept for this resource with {@link Plan#remember}. */
    Optional<String> remembered();

    /** The failure to throw when what was remembered makes no sense. */
    Failure damagedMemory();

    /** Computes something once for all resources, and again after a command has run. */
    <T> T shared(String key, Class<T> type, Supplier<T> compute);

    /** Whether the file's content must not be shown or kept. */
    boolean isSensitive(Path path);

    /** Notes that the plan rests on something that a command left out of a preview might have changed. */
    void restsOnCommands();

    /** Notes that the plan rests on something that any change left out of a preview might bear on. */
    void restsOnChanges(String reader);

    /** All resources of the catalog. */
    List<Resource> resources();
}
