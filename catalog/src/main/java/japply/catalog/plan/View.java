package japply.catalog.plan;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.FileView;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a resource may know when it plans. It is the same in a preview and in a real run.
 *
 * <p>Edits of a file are gathered and written together, so some earlier work may not be on disk yet. A type need not
 * care: when it asks for something that such work bears on, the applier breaks off its plan, finishes that work, and
 * has it plan again. So a plan may be made more than once, and must change nothing.
 */
public interface View {
    /** The files, as the earlier resources leave them. */
    FileView files();

    /** The users and groups, as the earlier resources leave them. */
    Accounts accounts();

    /** The way to ask programs and servers. They see all that the earlier resources of a real run did. */
    Outside outside();

    /** Calls a manifest's closure, which sees what the earlier resources did to other files. Returns its plain result. */
    @Nullable
    Object evaluate(Code code, Object... arguments);

    Temp temp();

    /** Whether something that notifies the resource has changed. */
    boolean isRefreshed();

    /** Whether there is no use in asking for the {@link Plan#prepare preparation} of this name. */
    boolean isPrepared(String name);

    /** Whether the preparation of this name was tried earlier in the run, and failed. */
    boolean hasFailed(String preparation);

    /** Whether the neighbours before it have a shared command that has yet to run, and that this plan may join. */
    boolean mayJoinCommand();

    /** Whether the command's program can be found. */
    boolean canRun(Command command);

    /** The text that a document has, or will have. */
    Content read(Document document);

    /** What an earlier run kept for this resource with {@link Plan#remember}. */
    Optional<String> remembered();

    /** The failure to throw when what was remembered makes no sense. */
    Failure damagedMemory();

    /** Computes something once for all resources, and again after a command has run. */
    <T> T shared(String key, Class<T> type, Supplier<T> compute);

    /** Whether the file's content must not be shown or kept. */
    boolean isSensitive(Path path);

    /** Notes that the plan rests on something that a command which a preview left out might have changed. */
    void restsOnCommands();

    /** Notes that the plan rests on a file's being missing, which such a command might make. */
    void restsOnCommands(Path file);

    /** Notes that the plan rests on a file's being missing, which a package that a preview left out might bring. */
    void restsOnPackages(Path file);

    /** Whether this part of the machine is out of reach, as in a rehearsal. See also {@link Execution#needing}. */
    boolean lacks(Reach.Part part);

    /** Notes that the plan rests on this part of the machine. If that is out of reach, the outcome is uncertain. */
    void restsOn(Reach.Part part);

    /** The file that lists the machine's mounts, in the format of {@code /proc/self/mountinfo}. */
    Path mountTable();

    /** All resources of the catalog. */
    List<Resource> resources();

    /** A variable of the environment that the run was started with. An empty variable counts as unset. */
    Optional<String> variable(String name);
}
