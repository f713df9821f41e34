package japply.catalog.machine;

import japply.catalog.Failure;
import japply.catalog.disk.Access;
import japply.catalog.disk.Mounts;
import japply.catalog.disk.StagedMounts;
import japply.catalog.disk.Stale;
import japply.catalog.files.Change;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.StagedFiles;
import japply.catalog.plan.Answer;
import japply.catalog.plan.Temp;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.MountNamespace;
import japply.catalog.posix.Self;
import japply.catalog.posix.SystemAccounts;
import japply.catalog.process.Command;
import japply.catalog.process.Document;
import japply.catalog.process.Exit;
import japply.catalog.state.Records;
import japply.catalog.undo.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What a real run and a preview do alike: all reading, and all checks before a change. */
abstract class BaseMachine implements Machine {
    private static final String TOO_LARGE = " is too large to keep for undo";

    final Session session;
    final StagedFiles files = new StagedFiles();
    final Mounts mounts = new Mounts();
    final Access access = new Access(mounts);
    final Map<String, Content> documents = new HashMap<>();
    private final Temp temp;
    private final Memo untilCommand = new Memo();
    private final Memo untilChange = new Memo();
    private final Set<Path> backedUp = new HashSet<>();

    BaseMachine(Session session) {
        this.session = session;
        this.temp = new ScratchTemp(session.scratch(), session.runner());
    }

    /** Makes one change that has passed the checks. Returns whether all that it replaces is kept for undo. */
    abstract boolean make(Change change, boolean sensitive) throws Stale;

    /** Makes some of the first changes in one go, or none. Returns for each what {@link #make} would. */
    List<Boolean> makeGroup(List<Change> changes, Predicate<Path> isSensitive) {
        return List.of();
    }

    /** How the report speaks of a backup at this path. */
    abstract String backupRemark(Path copy);

    @Override
    public StagedFiles files() {
        return files;
    }

    @Override
    public Accounts accounts() {
        return SystemAccounts.INSTANCE;
    }

    @Override
    public Temp temp() {
        return temp;
    }

    @Override
    public Records records() {
        return session.records();
    }

    @Override
    public Memo untilCommand() {
        return untilCommand;
    }

    @Override
    public Memo untilChange() {
        return untilChange;
    }

    @Override
    public boolean isInterrupted() {
        return session.runner().isInterrupted();
    }

    @Override
    public boolean canRun(Command command) {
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

    @Override
    public Content read(Document document) {
        Content content = documents.get(document.name());
        if (content == null) {
            Answer answer = temp.ask(Command.tool(document.read()));
            boolean absent = !answer.succeeded() && answer.exit().output().contains(document.whenAbsent());
            content = absent
                    ? Content.empty()
                    : Content.of(answer.requireSuccess().stdout().bytes());
            documents.put(document.name(), content);
        }
        return content;
    }

    @Override
    public Answer ask(Command command) {
        return temp.ask(command);
    }

    @Override
    public Exit testWith(List<Change> changes, Command command) {
        StagedFiles trial = files.copy();
        changes.forEach(trial::stage);
        try (MountNamespace namespace =
                StagedMounts.show(trial, session.scratch().file("mounts"))) {
            return namespace.call(() -> session.runner().run(forNamespace(command)));
        } catch (IOException e) {
            throw new Failure("`" + command + "` cannot be shown the new files, which takes a mount namespace: "
                    + Failure.reason(e) + "; with %s in it, it checks a copy instead");
        }
    }

    /** Under another root folder systemctl believes that it is in a chroot, and then succeeds without asking. */
    static Command forNamespace(Command command) {
        return new Command(command.line(), command.context().with("SYSTEMD_IGNORE_CHROOT", "1"), command.input());
    }

    @Override
    public Exit test(Command command) {
        return session.runner().run(command);
    }

    @Override
    public void checkMounts(List<Change> changes) {
        for (Change change : changes) {
            mounts.check(change);
        }
    }

    @Override
    public void change(List<Change> changes, Predicate<Path> isSensitive, Progress progress) throws Stale {
        for (int i = 0; i < changes.size(); ) {
            Change change = changes.get(i);
            Path path = change.before().path();
            // The first change is made all the same, so that edits which were gathered before an interruption are
            // written.
            if (i > 0 && isInterrupted()) {
                throw new Failure("interrupted before " + path + " was changed");
            }
            List<Boolean> group =
                    i + 1 < changes.size() ? makeGroup(changes.subList(i, changes.size()), isSensitive) : List.of();
            for (boolean kept : group) {
                progress.made(kept ? List.of() : List.of(changes.get(i).before().path() + TOO_LARGE));
                i++;
            }
            if (!group.isEmpty()) {
                continue;
            }
            i++;
            List<String> remarks = new ArrayList<>(0);
            access.check(change);
            if (needsBackup(change)) {
                remarks.add(backupRemark(backUp(change.before(), isSensitive)));
            }
            if (!make(change, isSensitive.test(path))) {
                remarks.add(path + TOO_LARGE);
            }
            progress.made(remarks);
        }
    }

    private boolean needsBackup(Change change) {
        Entry before = change.before();
        return change instanceof Change.Become become
                && become.rules().backup()
                && before.isFile()
                && !become.onlyMetadata()
                && !backedUp.contains(before.path());
    }

    private Path backUp(Entry file, Predicate<Path> isSensitive) throws Stale {
        Path copy =
                file.path().resolveSibling(file.name() + "." + session.journal().id() + "~");
        Entry backup = file.copiedTo(copy).withMode(file.mode() & 0777);
        backup = backup.withExtras(backup.extras().withFlags(0));
        backup =
                Self.isRoot() ? backup : backup.withOwner(Self.UID, Self.isInGroup(file.gid()) ? file.gid() : Self.GID);
        Change change = new Change.Become(Entry.missing(copy), backup);
        access.check(change);
        make(change, isSensitive.test(copy));
        backedUp.add(file.path());
        return copy;
    }

    @Override
    public Map<String, String> environment() {
        return session.runner().environment();
    }
}
