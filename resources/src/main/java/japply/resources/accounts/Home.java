package japply.resources.accounts;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.plan.Level;
import japply.catalog.plan.Plan;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code managehome} may do with a user's present home. shadow's tools find most obstacles only half way. */
final class Home {
    private final Accounts.User user;
    private final View view;
    private final Entry folder;

    Home(Accounts.User user, View view) {
        this.user = user;
        this.view = view;
        this.folder = view.files().entry(Path.of("/").resolve(user.home()));
    }

    Plan removeWithUser() {
        Optional<String> obstacle = folder.exists() ? whyItIsNotTheirs() : Optional.empty();
        Plan plan = new ShadowCall().flag("--remove", obstacle.isEmpty()).plan("userdel", user.name());
        if (obstacle.isPresent()) {
            // If the other user is removed by a command that a preview left out, the real run does remove the folder.
            view.restsOnCommands();
            return plan.summarise("removed")
                    .say(Level.WARNING, "the home " + folder.path() + " stays, because " + obstacle.get());
        }
        List<String> gone = Stream.of(folder, view.files().entry(Path.of("/var/mail", user.name())))
                .filter(Entry::exists)
                .map(entry -> entry.path().toString())
                .toList();
        return plan.summarise(gone.isEmpty() ? "removed" : "removed, with " + String.join(" and ", gone));
    }

    /** Whether there is a folder to move there. It fails if there is one, and the move cannot work. */
    boolean canMoveTo(Path wanted) {
        if (!folder.exists() || view.files().isSameFile(folder.path(), wanted)) {
            return false;
        }
        Entry target = view.files().entry(wanted);
        String cannot = "cannot move the home " + folder.path() + " to " + wanted + ", because ";
        Optional<String> obstacle = target.exists()
                ? Optional.of("that exists")
                : target.path().startsWith(folder.path()) ? Optional.of("that is inside it") : whyItIsNotTheirs();
        if (obstacle.isPresent()) {
            throw new Failure(cannot + obstacle.get() + " (without managehome, only the account changes)");
        } else if (!view.files().follow(target.folder()).isFolder()) {
            throw Failure.missing(cannot + "there is no folder " + target.folder());
        }
        return true;
    }

    private Optional<String> whyItIsNotTheirs() {
        if (!folder.isFolder()) {
            return Optional.of("it is " + folder.type().words());
        } else if (folder.uid() != user.uid()) {
            return Optional.of("it belongs to " + view.accounts().userName(folder.uid()));
        }
        List<String> everyone = view.outside()
                .ask(Command.tool("getent", "passwd"))
                .requireSuccess()
                .text()
                .lines()
                .toList();
        return AccountFiles.rows(everyone).stream()
                .filter(row -> !row.get(0).equals(user.name()) && holds(AccountFiles.field(row, 5)))
                .map(row -> "it holds the home of " + row.get(0))
                .findFirst();
    }

    private boolean holds(String home) {
        try {
            return home.startsWith("/")
                    && view.files().follow(Path.of(home)).path().startsWith(folder.path());
        } catch (Failure cannotBeFollowed) {
            return Path.of(home).startsWith(folder.path());
        }
    }
}
