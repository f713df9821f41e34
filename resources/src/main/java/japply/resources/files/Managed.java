package japply.resources.files;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The paths that resources of this catalog manage, which recursion and tidying leave to them. */
public final class Managed {
    private static final int MOST_LINKS = 40;

    private final Set<Path> owned = new HashSet<>();
    private final Set<Path> atOrAbove = new HashSet<>();

    private Managed(View view) {
        Map<Path, Path> links = declaredLinks(view);
        for (Resource resource : view.resources()) {
            Path path = resource.path();
            if (path != null && (resource.managesContent() || resource instanceof ManagedFile)) {
                try {
                    add(view.files().entry(path).path(), resource instanceof ManagedFile);
                    add(view.files().follow(path).path(), false);
                    if (!links.isEmpty()) {
                        addThrough(links, path, view.files());
                    }
                } catch (Failure reportedAtItsTurn) {
                    add(path, false);
                }
            }
        }
    }

    public static Managed of(View view) {
        return view.shared("managed paths", Managed.class, () -> new Managed(view));
    }

    /** Where each symbolic link of the catalog will lead, whether or not it has been made yet. */
    private static Map<Path, Path> declaredLinks(View view) {
        Map<Path, Path> links = new HashMap<>();
        for (Resource resource : view.resources()) {
            try {
                if (resource instanceof ManagedFile file) {
                    file.declaredTarget().ifPresent(target -> {
                        Entry link = view.files().entry(file.path());
                        links.put(link.path(), link.folder().resolve(target));
                    });
                }
            } catch (Failure reportedAtItsTurn) {
                // This link will fail at its own turn, so it has no target to protect.
            }
        }
        return links;
    }

    /** Adds what the path stands for once the links are made, so that the first run spares what the second would. */
    private void addThrough(Map<Path, Path> links, Path path, FileView files) {
        Deque<Path> names = new ArrayDeque<>();
        path.forEach(names::add);
        Path reached = Path.of("/");
        for (int followed = 0; !names.isEmpty() && followed < MOST_LINKS; ) {
            Entry entry = files.entry(reached.resolve(names.remove()));
            Path target = links.getOrDefault(entry.path(), entry.target());
            reached = entry.path();
            if (target != null) {
                add(reached, false);
                Path next = entry.folder().resolve(target);
                for (int i = next.getNameCount() - 1; i >= 0; i--) {
                    names.push(next.getName(i));
                }
                reached = Path.of("/");
                followed++;
            }
        }
        add(reached, false);
    }

    private void add(Path path, boolean whole) {
        if (whole) {
            owned.add(path);
        }
        for (Path above = path; above != null && atOrAbove.add(above); ) {
            above = above.getParent();
        }
    }

    /** Whether a {@code file} of its own says what is to be there. */
    public boolean isOwnedByAnother(Path path) {
        return owned.contains(path);
    }

    /** Whether removing it would take away something that is managed. */
    public boolean isAtOrAbove(Path path) {
        return atOrAbove.contains(path);
    }
}
