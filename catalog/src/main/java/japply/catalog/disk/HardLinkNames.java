package japply.catalog.disk;

import japply.catalog.files.StagedFiles;
import japply.catalog.files.StagedNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the folders around changed files that have hard links, until the staged files know each of their names. */
final class HardLinkNames {
    /** A file does not know its names, so they are searched for, and a large disk must not hold up a guard. */
    private static final int MOST_ENTRIES = 20_000;

    private final StagedFiles files;
    private final Map<StagedNode, Set<Path>> found = new HashMap<>();
    private final Set<Path> searched = new HashSet<>();
    private int entriesSeen;

    private HardLinkNames(StagedFiles files) {
        this.files = files;
    }

    static void findAll(StagedFiles files) throws IOException {
        HardLinkNames names = new HardLinkNames(files);
        names.collect(files.root(), Path.of("/"));
        for (Map.Entry<StagedNode, Set<Path>> file : names.found.entrySet()) {
            names.complete(file.getKey(), file.getValue());
        }
    }

    private void collect(StagedNode node, Path path) {
        if (node.entry().isFile() && node.names() > 1 && node.isAltered()) {
            found.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(path);
        }
        node.knownEntries().forEach((name, child) -> collect(child, path.resolve(name)));
    }

    private void complete(StagedNode file, Set<Path> names) throws IOException {
        Path first = names.iterator().next();
        for (Path top = first.getParent(); top != null && names.size() < file.names(); top = top.getParent()) {
            Deque<Path> folders = new ArrayDeque<>(List.of(top));
            while (!folders.isEmpty() && names.size() < file.names() && entriesSeen < MOST_ENTRIES) {
                search(folders.remove(), folders);
            }
        }
        if (names.size() < file.names()) {
            throw new IOException("not all hard links of " + first + " were found");
        }
    }

    private void search(Path folder, Deque<Path> folders) {
        boolean first = searched.add(folder);
        files.entriesOf(files.identity(folder)).forEach((name, node) -> {
            entriesSeen += first ? 1 : 0;
            if (node.entry().isFolder()
                    && !Set.of("/proc", "/sys", "/dev")
                            .contains(folder.resolve(name).toString())) {
                folders.add(folder.resolve(name));
            } else if (found.containsKey(node)) {
                found.get(node).add(folder.resolve(name));
            }
        });
    }
}
