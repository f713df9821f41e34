package japply.catalog.apply;

import japply.catalog.Failure;
import japply.catalog.disk.Access;
import japply.catalog.disk.FileWriter;
import japply.catalog.disk.Mounts;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.graph.Catalog;
import japply.catalog.graph.Declaration;
import japply.catalog.machine.Session;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import japply.catalog.process.Exit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The machine as a run sees and changes it. Every change is checked and staged in the same way; a preview differs only
 * in stopping short of the disk and the commands, and in keeping track of what that leaves it unsure of.
 */
final class Machine {
    final StagedFiles files = new StagedFiles();
    final Session session;
    final boolean preview;
    final Sensitivity sensitivity;
    final Mounts mounts = new Mounts();
    final List<Resource> resources = new ArrayList<>();

    private final Access access = new Access(mounts);
    private final FileWriter writer;
    private final Map<String, Object> shared = new HashMap<>();
    private final Map<String, Content> documents = new HashMap<>();
    private final Set<Path> backedUp = new HashSet<>();
    private @Nullable Turn commandLeftOut;
    private boolean changesLeftOut;
    private boolean newEntriesLeftOut;

    Machine(Session session, boolean preview, Catalog catalog) {
        this.session = session;
        this.preview = preview;
        this.sensitivity = new Sensitivity(catalog, files);
        this.writer = new FileWriter(session.journal(), access, session.listener()::remark);
        for (Declaration declaration : catalog.declarations()) {
            if (!declaration.isBundle()) {
                resources.add(declaration.resource());
            }
        }
    }

    /** Makes a change, or in a preview only checks that it could be made. Returns what the user should also know. */
    List<String> commit(Change change) throws Stale {
        List<String> remarks = new ArrayList<>();
        Entry before = change.before();
        access.check(change);
        if (preview) {
            session.state().checkWritable();
        }
        if (change instanceof Change.Become become && needsBackup(become)) {
            Path copy = before.path()
                    .resolveSibling(before.name() + "." + session.journal().id() + "~");
            Entry backup = before.copiedTo(copy).withMode(before.mode() & 0777);
            backup = backup.withExtras(backup.extras().withFlags(0));
            backup = Self.isRoot()
                    ? backup
                    : backup.withOwner(Self.UID, Self.isInGroup(before.gid()) ? before.gid() : Self.GID);
            commit(new Change.Become(Entry.missing(copy), backup));
            backedUp.add(before.path());
            remarks.add(preview ? "with a backup" : "backup in " + copy);
        }
        boolean kept;
        if (preview) {
            boolean contentOnly = change instanceof Change.Become become
                    && become.changesContent()
                    && before.exists()
                    && before.mode() == become.after().mode();
            changesLeftOut = true;
            newEntriesLeftOut |= !contentOnly;
            kept = session.journal().wouldKeep(change);
        } else {
            kept = writer.make(change, sensitivity.covers(before.path()));
        }
        if (!kept) {
            remarks.add(before.path() + " is too large to keep for undo");
        }
        return remarks;
    }

    private boolean needsBackup(Change.Become change) {
        Entry before = change.before();
        return change.rules().backup()
                && before.isFile()
                && !change.onlyMetadata()
                && !backedUp.contains(before.path());
    }

    Content read(Document document) {
        Content content = documents.get(document.name());
        if (content == null) {
            Answer answer = ask(Command.tool(document.read()));
            boolean absent = !answer.succeeded() && answer.exit().output().contains(document.whenAbsent());
            content = absent
                    ? Content.empty()
                    : Content.of(answer.requireSuccess().stdout().bytes());
            documents.put(document.name(), content);
        }
        return content;
    }

    void store(Plan.Store store, boolean sensitive) {
        if (preview) {
            changesLeftOut = true;
            documents.put(store.document().name(), store.after());
            return;
        }
        session.journal().willStore(store.document(), store.before(), store.after(), sensitive);
        try {
            ask(Command.tool(store.document().write()).reading(store.after().bytes()))
                    .requireSuccess();
        } catch (Failure e) {
            session.journal().abandoned();
            throw e;
        }
        session.journal().done();
        documents.clear();
    }

    Answer ask(Command command) {
        Path stdout = session.scratch().file("stdout");
        Exit exit = session.runner().run(command, stdout, null);
        return new Answer(command, exit, Entry.read(stdout).content());
    }

    boolean canRun(Command command) {
        String program = command.line().words().get(0);
        for (String folder :
                program.contains("/") ? List.of("") : session.runner().searchPath(command.context())) {
            try {
                Entry entry =
                        files.follow(command.context().cwd().resolve(folder).resolve(program));
                if (entry.isFile() && (entry.mode() & 0111) != 0) {
                    return true;
                }
            } catch (Failure unsearchable) {
                // The shell passes over such a folder too.
            }
        }
        return false;
    }

    <T> T shared(String key, Class<T> type, Supplier<T> compute) {
        Object value = shared.get(key);
        if (value == null) {
            value = compute.get();
            shared.put(key, value);
        }
        return type.cast(value);
    }

    /** After files were changed, they are read afresh. A preview has only its staged ones to go by. */
    void filesChanged() {
        if (!preview) {
            files.forget();
        }
    }

    /** A command may have changed anything. */
    void commandRan() {
        if (!preview) {
            files.forget();
            mounts.forget();
            shared.clear();
            documents.clear();
        }
    }

    void leaveOut(Turn command) {
        commandLeftOut = command;
        command.castsDoubt = true;
    }

    /** Marks a turn as uncertain if a command that was left out could bear on it. */
    boolean doubtAfterCommands(Turn turn) {
        if (commandLeftOut != null) {
            turn.doubt(commandLeftOut + " was not run");
        }
        return commandLeftOut != null;
    }

    /** Marks a turn as uncertain if it looked at the real disk, which lacks the changes of this preview. */
    void doubtAfterChanges(Turn turn, String reader) {
        if (!doubtAfterCommands(turn) && changesLeftOut) {
            turn.doubt(reader + " saw the machine without the changes above");
        }
    }

    /** Whether something that this preview left out could have prevented a failure; if so the turn is uncertain. */
    boolean couldHavePrevented(Failure failure, Turn turn) {
        if (!failure.isAboutSomethingMissing()) {
            return false;
        } else if (commandLeftOut == null && turn.asksOutside && newEntriesLeftOut) {
            turn.doubt("the files above were not made");
            return true;
        }
        return doubtAfterCommands(turn);
    }
}
