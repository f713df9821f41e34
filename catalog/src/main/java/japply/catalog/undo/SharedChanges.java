package japply.catalog.undo;

import japply.catalog.journal.Event;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The changes that a run made to a file under any of its hard links. Undo takes each back under the name that was
 * used, which does not reach a name that comes back as a file of its own. That name must shed them by itself.
 */
final class SharedChanges {
    private final Map<Long, List<Event.Altered>> byInode = new HashMap<>();
    private final IdentityHashMap<Event.Altered, List<Event.Altered>> beforeRemoval = new IdentityHashMap<>();

    SharedChanges(List<Event> events) {
        for (Event event : events) {
            if (event instanceof Event.Altered altered && altered.inode() != 0) {
                List<Event.Altered> soFar = byInode.computeIfAbsent(altered.inode(), inode -> new ArrayList<>());
                if (altered.keptItsFile()) {
                    soFar.add(altered);
                } else if (altered.tookLastName()) {
                    soFar.clear();
                } else {
                    beforeRemoval.put(altered, List.copyOf(soFar));
                }
            }
        }
    }

    /** The changes to the file before it lost this name, oldest first; none if all were made under this very name. */
    List<Event.Altered> before(Event.Altered removal) {
        List<Event.Altered> changes = beforeRemoval.getOrDefault(removal, List.of());
        Path name = removal.before().path();
        return changes.stream().allMatch(change -> change.before().path().equals(name)) ? List.of() : changes;
    }
}
