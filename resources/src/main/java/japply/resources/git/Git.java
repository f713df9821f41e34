package japply.resources.git;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The {@code git} type: a clone at a branch, a tag or a commit, with the meanings of Puppet's {@code vcsrepo}. */
public final class Git implements Resource {
    enum Ensure {
        PRESENT,
        LATEST,
        ABSENT
    }

    private static final Attribute<Ensure> ENSURE = Attribute.of(
                    "ensure",
                    Kinds.choice(Ensure.values()),
                    "`present` leaves a clone that is on the right branch where it is; `latest` follows the source.")
            .orElse(Ensure.PRESENT)
            .alias("state");
    private static final Attribute<Path> PATH = Attribute.of("path", Kinds.PATH, "The clone's folder.")
            .orTitle()
            .alias("dest")
            .removedWhen(values -> values.get(ENSURE) == Ensure.ABSENT);
    private static final Attribute<String> SOURCE = Attribute.of(
                    "source", new Kind<>("path or address", Git::source), "The repository to clone.")
            .alias("repo");
    private static final Attribute<String> REVISION = Attribute.of(
                    "revision", Kinds.NAME, "A branch, a tag or a commit. Without it, the source's default branch.")
            .alias("version");
    private static final Attribute<Integer> DEPTH =
            Attribute.of("depth", Kinds.COUNT, "How many commits of history to fetch. A full clone stays full.");
    private static final Attribute<String> USER = Attribute.of("user", Kinds.NAME, "Who runs git and owns the clone.");
    private static final Attribute<Boolean> FORCE = Attribute.flag(
            "force", false, "Discards local changes, and commits and untracked files that are in the way.");
    private static final Attribute<Duration> TIMEOUT = Attribute.of(
                    "timeout", Kinds.DURATION, "How long each git command may take.")
            .orElse(Context.DEFAULT_TIMEOUT);

    public static final ResourceType TYPE = ResourceType.of(
            "git",
            "Keeps a git clone at a branch, a tag or a commit.",
            "git '/srv/shop', source: 'https://git.example.org/shop.git', revision: 'v1.4'",
            Git::new,
            List.of(PATH, ENSURE, SOURCE, REVISION, DEPTH, USER, FORCE, TIMEOUT));

    private final Values values;

    private Git(Values values) {
        this.values = values;
        if (path().normalize().getParent() == null) {
            throw new BadValue("/ is refused as the folder of a clone");
        } else if (!removes() && !values.has(SOURCE)) {
            throw new BadValue("source is missing");
        }
    }

    /** As for git, a colon before the first slash makes an address. */
    private static String source(Object value, Manifest manifest) {
        String text = Kinds.NAME.coerce(value, manifest);
        return text.matches("[^-/][^/]*:.*")
                ? text
                : Kinds.PATH.coerce(text, manifest).toString();
    }

    /** A new password or token does not make another repository. */
    static boolean isSameSource(String one, String other) {
        String extras = "(?<=://)[^/]*@|/+$";
        return one.replaceAll(extras, "").equals(other.replaceAll(extras, ""));
    }

    private boolean removes() {
        return values.get(ENSURE) == Ensure.ABSENT;
    }

    @Override
    public Plan plan(View view) {
        Entry folder = removes() ? view.files().entry(path()) : view.files().follow(path());
        if (!folder.exists() && removes()) {
            return new Plan();
        } else if (folder.exists() && !folder.isFolder()) {
            throw new Failure(folder.path() + " is " + folder.type().words() + ", not a folder");
        }
        GitCommands git = new GitCommands(view, folder.path(), values.find(USER), values.get(TIMEOUT));
        Entry repository = view.files().entry(folder.path().resolve(".git"));
        checkOwner(folder, view);
        checkOwner(repository, view);
        Clone now = repository.exists() ? Clone.read(git) : Clone.missing(git);
        return removes() ? removal(folder, now, view) : update(folder, now, view);
    }

    /** A clone's hooks and settings run programs, so nobody may run git in a clone of another user. */
    private void checkOwner(Entry entry, View view) {
        int uid = !entry.exists()
                ? entry.uid()
                : values.has(USER) ? view.accounts().uid(values.get(USER)) : Self.UID;
        if (entry.uid() != uid) {
            String owner = view.accounts().userName(entry.uid());
            throw new Failure(entry.path() + " belongs to " + owner + ", but git would run as "
                    + view.accounts().userName(uid) + "; give user: '" + owner + "', or change the owner");
        }
    }

    private Plan removal(Entry folder, Clone now, View view) {
        if (!now.exists()) {
            throw new Failure(folder.path() + " is not a git clone, so it is not removed");
        } else if (!values.get(FORCE)) {
            Clone.protect(now.changed(), "changes that are not committed");
            Clone.protect(now.untracked(), "untracked files");
            if (now.hasOwnCommits()) {
                throw Clone.loss("local commits or a stash");
            }
        }
        Plan plan = new Plan();
        Folders.addEmptying(folder, view.files(), plan);
        return plan.add(Change.Become.removed(folder)).summarise("removed");
    }

    private Plan update(Entry folder, Clone now, View view) {
        Plan plan = new Plan();
        Remote remote = new Remote(now.git(), values.get(SOURCE));
        String revision = "HEAD".equals(values.find(REVISION)) ? null : values.find(REVISION);
        boolean settled = values.get(ENSURE) == Ensure.PRESENT
                && !now.isEmpty()
                && isSameSource(now.origin(), remote.address())
                && (revision == null || now.isAt(revision));
        Remote.Found found = settled ? null : remote.find(revision);
        if (found == null || isReached(found.target(), now)) {
            tendChanges(now, plan);
        } else {
            if (!now.exists()) {
                prepare(folder, view, plan);
            }
            List<String> depth = values.has(DEPTH) && (now.isEmpty() || now.isShallow())
                    ? List.of("--depth=" + values.get(DEPTH))
                    : List.of();
            Target target = new Checkout(now, remote, folder.path(), depth, values.get(FORCE)).addTo(plan, found);
            plan.summarise(
                    now.isEmpty()
                            ? "cloned at " + target.words()
                            : "moved from " + now.head().words() + " to " + target.words());
            plan.confirm(after -> {
                if (!isReached(
                        target,
                        Clone.read(new GitCommands(after, folder.path(), values.find(USER), values.get(TIMEOUT))))) {
                    throw new Failure("git ran, but the clone is not at " + target.words());
                }
            });
        }
        // The address is set last, so that a move to another source which fails is tried again.
        if (!now.origin().equals(remote.address())) {
            plan.execute(Execution.of(now.git()
                    .inClone(List.of(
                            "remote", now.origin().isEmpty() ? "add" : "set-url", "--", "origin", remote.address()))));
            if (!now.isEmpty()) {
                plan.summarise((plan.summary().isEmpty() ? "" : plan.summary() + ", ") + "set the address of origin");
            }
        }
        return plan;
    }

    private static boolean isReached(Target target, Clone now) {
        return now.head().commit().startsWith(target.commit())
                && (!target.isBranch() || target.ref().equals(now.head().ref()));
    }

    private void tendChanges(Clone now, Plan plan) {
        List<String> changed = now.changed();
        String which = changed.size() == 1 ? changed.get(0) : changed.size() + " files";
        if (!changed.isEmpty() && values.get(FORCE)) {
            plan.execute(Execution.of(now.git().inClone(List.of("reset", "--quiet", "--hard"))))
                    .summarise("discarded the changes to " + which);
        } else if (!changed.isEmpty()) {
            plan.say(Level.WARNING, "the local changes to " + which + " are kept, and will stop the next update");
        }
    }

    /** Git makes the folder itself, unless its user may not. */
    private void prepare(Entry folder, View view, Plan plan) {
        if (folder.exists() && !values.get(FORCE) && !view.files().list(folder).isEmpty()) {
            throw new Failure(folder.path() + " has entries and is not a git clone; force: true checks out over them");
        }
        Entry nearest = folder;
        while (!nearest.exists()) {
            nearest = view.files().follow(nearest.folder());
        }
        Accounts.User user = values.has(USER) ? view.accounts().user(values.get(USER)) : null;
        if (!nearest.isFolder()) {
            throw new Failure(nearest.path() + " is " + nearest.type().words() + ", not a folder");
        } else if (user != null && Self.isRoot() && nearest.uid() != user.uid()) {
            plan.execute(Execution.of(Command.tool(
                    "install",
                    "-d",
                    "-o",
                    user.name(),
                    "-g",
                    Integer.toUnsignedString(user.gid()),
                    folder.path().toString())));
        }
    }

    @Override
    public Path path() {
        return values.get(PATH);
    }

    @Override
    public List<Need> provides() {
        return List.of(removes() ? Need.clearance(Need.folderOf(path()).name()) : Need.folder(path()));
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = new ArrayList<>();
        if (!removes()) {
            needs.addAll(Need.accounts(values.find(USER), null));
            Collections.addAll(needs, Need.folderOf(path()), Need.file(path()));
        }
        return needs;
    }
}
