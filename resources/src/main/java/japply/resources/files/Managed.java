package japply.resources.files;

import japply.catalog.Failure;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The paths that resources of this catalog manage, which recursion and tidying leave to them. */
final class Managed {
    private final Set<Path> owned = new HashSet<>();
    private final Set<Path> atOrAbove = new HashSet<>();

    private Managed(View view) {
        for (Resource resource : view.resources()) {
            Path path = resource.path();
            if (path != null && (resource.managesContent() || resource instanceof ManagedFile)) {
                try {
                    add(view.files().entry(path).path(), resource instanceof ManagedFile);
                    add(view.files().follow(path).path(), false);
                } catch (Failure reportedAtItsTurn) {
                    add(path, false);
                }
            }
        }
    }

    static Managed of(View view) {
        return view.shared("managed paths", Managed.class, () -> new Managed(view));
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
    boolean isOwnedByAnother(Path path) {
        return owned.contains(path);
    }

    /** Whether removing it would take away something that is managed. */
    boolean isAtOrAbove(Path path) {
        return atOrAbove.contains(path);
    }
}
