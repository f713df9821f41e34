package japply.resources.authorized;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Change;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.files.Stamp;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.Self;
import japply.resources.files.ManagedFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A user's file of keys: where it is, and the owner and modes with which sshd accepts it. */
final class KeyFile {
    private static final int OTHERS_WRITE = 022;

    private final Accounts.User user;
    private final View view;
    private final Path path;

    KeyFile(Accounts.User user, @Nullable Path target, View view) {
        this.user = user;
        this.view = view;
        if (target == null && !user.home().isAbsolute()) {
            throw new Failure(user.name() + " has no home folder; give target");
        }
        this.path = target == null ? user.home().resolve(".ssh/authorized_keys") : target;
    }

    /** The file as it is, which may be missing. */
    Entry find() {
        for (Path step = path; step != null && Self.isRoot(); step = step.getParent()) {
            Entry entry = view.files().entry(step);
            if (entry.isLink() && entry.uid() != 0) {
                throw new Failure("will not follow the symbolic link " + step + ": it belongs to "
                        + view.accounts().userName(entry.uid()));
            }
        }
        Entry file = view.files().follow(path);
        Stamp stamp = file.stamp();
        if (file.isFile() && stamp != null && stamp.links() > 1 && file.uid() != user.uid() && isTheUsers(file)) {
            throw new Failure(path + " is a hard link to a file that does not belong to " + user.name());
        }
        return file.exists() ? file.requireFile() : file;
    }

    /** Adds the steps that make or mend the folder, and returns the file with its right owner and mode. */
    Entry prepare(Entry file, Plan plan) {
        FileView files = view.files();
        Entry folder = files.follow(file.folder());
        if (isBelowHome(folder)) {
            prepareFolder(folder, plan);
        } else {
            Folders.addMissing(folder.path(), false, files, plan);
        }
        Entry result = file.exists() ? file : files.create(file.path(), Entry.Type.FILE);
        if (file.exists() && isDeclared(path)) {
            return result;
        } else if (isTheUsers(file)) {
            return owned(result, 0600);
        }
        // A central folder of keys stays out of the user's hands, but sshd reads the file with the user's rights.
        return result.withMode(file.exists() ? file.mode() & ~OTHERS_WRITE : 0644);
    }

    private void prepareFolder(Entry folder, Plan plan) {
        FileView files = view.files();
        if (!folder.exists()) {
            Entry above = files.follow(folder.folder());
            if (!above.exists() && isBelowHome(above)) {
                prepareFolder(above, plan);
            } else {
                Folders.addMissing(above.path(), false, files, plan);
            }
            plan.add(new Change.Become(folder, owned(files.create(folder.path(), Entry.Type.FOLDER), 0700)));
        } else if (folder.name().equals(".ssh") && !isDeclared(requireNonNull(path.getParent()))) {
            plan.add(new Change.Become(folder, owned(folder, 0700)));
        }
        Entry home = files.follow(user.home());
        if (home.exists() && ((home.mode() & 02) != 0 || (home.uid() != 0 && home.uid() != user.uid()))) {
            plan.say(Level.WARNING, "sshd refuses these keys while others can write to " + home.path());
        }
    }

    private Entry owned(Entry entry, int mode) {
        boolean keepsGroup = entry.stamp() != null && entry.uid() == user.uid();
        return entry.withOwner(user.uid(), keepsGroup ? entry.gid() : user.gid())
                .withMode(mode);
    }

    private boolean isTheUsers(Entry file) {
        Entry folder = view.files().follow(file.folder());
        return isBelowHome(file) || (folder.exists() && folder.uid() == user.uid());
    }

    /** Some system accounts have / for a home, which does not make every file theirs. */
    private boolean isBelowHome(Entry entry) {
        Path home = view.files().follow(Path.of("/").resolve(user.home())).path();
        return home.getParent() != null && entry.folder().startsWith(home);
    }

    /** A {@code file} resource for the path has the say on its owner and mode. */
    private boolean isDeclared(Path place) {
        return view.resources().stream().anyMatch(other -> other instanceof ManagedFile && place.equals(other.path()));
    }
}
