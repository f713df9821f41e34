package japply.catalog.rehearsal;

import japply.catalog.files.StagedFiles;
import japply.catalog.outcome.ChangedFile;
import japply.catalog.posix.SystemAccounts;
import japply.catalog.state.Scratch;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells which files of a copy each command changes. Commands may run side by side, in several threads. */
public final class FileWatch {
    /** The changes of one command. */
    public static final class Account {
        private final Map<Path, Difference> differences = new TreeMap<>();
        private boolean shared;

        private Account() {}

        /** Whether another command ran at the same time, so that a change may be credited to the wrong one. */
        public boolean isShared() {
            return shared;
        }
    }

    private static final List<Path> NOT_COPIED =
            List.of(Path.of("/proc"), Path.of("/sys"), Path.of("/dev"), Path.of("/run"));

    private final List<LayerScan> layers = new ArrayList<>();
    private final Deque<Account> running = new ArrayDeque<>();
    private final Supplier<List<String>> rpmFiles;

    /**
     * @param own japply's own folders, which are left out
     * @param rpmFiles lists the files of all installed rpm packages
     */
    public FileWatch(Copy copy, List<Path> own, Supplier<List<String>> rpmFiles) {
        this.rpmFiles = rpmFiles;
        Set<Path> borders = new HashSet<>(NOT_COPIED);
        copy.mounts().forEach(layer -> borders.add(layer.point()));
        own.forEach(folder -> borders.add(new StagedFiles().follow(folder).path()));
        for (Copy.Mount layer : copy.with(Copy.Treatment.OVERLAY)) {
            layers.add(new LayerScan(layer, path -> borders.contains(path) || isScratch(path)));
        }
    }

    private static boolean isScratch(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.startsWith(Scratch.PREFIX) || name.startsWith("hsperfdata_");
    }

    /** To be called just before a command starts. */
    public synchronized Account begin() {
        look(running.peek());
        Account account = new Account();
        running.forEach(other -> other.shared = true);
        account.shared = !running.isEmpty();
        running.push(account);
        return account;
    }

    /** To be called when the command has ended, in whatever way. */
    public synchronized List<ChangedFile> end(Account account) {
        running.remove(account);
        look(account);
        Collection<Difference> differences = account.differences.values();
        differences.removeIf(difference -> !difference.isReal());
        FileKinds kinds = new FileKinds(differences, rpmFiles);
        return differences.stream()
                .map(it -> it.described(kinds.of(it), SystemAccounts.INSTANCE))
                .toList();
    }

    /** Makes japply's own changes to these paths, which no background command is to be blamed for. */
    public synchronized <E extends Exception> void exempt(Set<Path> paths, Work<E> work) throws E {
        Account background = running.peek();
        if (background == null) {
            work.run();
            return;
        }
        look(background);
        try {
            work.run();
        } finally {
            news().stream()
                    .filter(difference -> paths.stream().noneMatch(difference.path()::startsWith))
                    .forEach(difference ->
                            background.differences.merge(difference.path(), difference, Difference::then));
        }
    }

    public interface Work<E extends Exception> {
        void run() throws E;
    }

    private void look(@Nullable Account author) {
        for (Difference difference : news()) {
            if (author != null) {
                author.differences.merge(difference.path(), difference, Difference::then);
            }
        }
    }

    private List<Difference> news() {
        List<Difference> found = new ArrayList<>();
        layers.forEach(layer -> layer.addNews(found));
        return found;
    }
}
