package japply.cli.report;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.journal.Event;
import japply.catalog.journal.PastRun;
import japply.catalog.text.Diff;
import japply.catalog.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Works out the diffs of past runs. A journal keeps a file's old content, but only a digest of the new one. So the
 * new content is known while the file still has it, or if a run has saved it since; the digest proves which it is.
 */
final class PastDiffs {
    /** A unified diff, or why there is none. Both are empty for an event that changed no content. */
    record Found(String diff, String whyNot) {
        static final Found NOTHING = new Found("", "");

        static Found not(String why) {
            return new Found("", why);
        }
    }

    private static final String SENSITIVE = "it is sensitive";
    private static final String LARGE = "it is too large";

    private final Map<String, Content> savedByDigest = new HashMap<>();

    /** The names and the digests of whatever any of the runs took for sensitive. */
    private final Set<String> sensitive = new HashSet<>();

    private final List<Event.Moved> moves = new ArrayList<>();

    /** @param runs all that are kept, the oldest first */
    PastDiffs(List<PastRun> runs) {
        runs.forEach(run -> run.events().forEach(this::note));
        sensitive.remove("");
    }

    private void note(Event event) {
        if (event instanceof Event.Altered altered) {
            if (!altered.oldDigest().isEmpty()) {
                savedByDigest.put(altered.oldDigest(), altered.before().content());
            }
            if (altered.inPlace()) {
                savedByDigest.put(altered.newDigest(), altered.after().content());
            }
            if (altered.sensitive()) {
                sensitive.add(altered.before().path().toString());
                sensitive.add(altered.newDigest());
                sensitive.add(altered.oldDigest());
            }
        } else if (event instanceof Event.Stored stored) {
            savedByDigest.put(stored.before().digest(), stored.before());
            if (stored.sensitive()) {
                sensitive.add(stored.document().name());
            }
        } else if (event instanceof Event.Moved moved) {
            moves.add(moved);
        }
    }

    Found of(Event event) {
        try {
            if (event instanceof Event.Stored stored) {
                String name = stored.document().name();
                Content after = savedByDigest.get(stored.newDigest());
                if (sensitive.contains(name)) {
                    return Found.not(SENSITIVE);
                }
                return after == null || !after.digest().equals(stored.newDigest())
                        ? Found.not("the journal keeps only the old content")
                        : between(stored.before(), after, name, name);
            }
            return event instanceof Event.Altered altered ? ofFile(altered) : Found.NOTHING;
        } catch (Failure unreadable) {
            return Found.not(String.valueOf(unreadable.getMessage()));
        }
    }

    private Found ofFile(Event.Altered change) {
        Entry before = change.before();
        boolean written = change.after().isFile();
        if (written ? change.newDigest().isEmpty() : !before.isFile()) {
            return Found.NOTHING;
        } else if (isSensitive(change)) {
            return Found.not(SENSITIVE);
        } else if (change.tooLarge() || before.content().size() > Event.LARGEST_DIFFED) {
            return Found.not(LARGE);
        } else if (before.isFile() && !before.content().digest().equals(change.oldDigest())) {
            return Found.not("the journal's copy of the old content is missing or damaged");
        }
        Optional<Content> after = written ? newContent(change) : Optional.of(Content.empty());
        String path = before.path().toString();
        return after.map(it -> between(
                        before.content(), it, before.isFile() ? path : "/dev/null", written ? path : "/dev/null"))
                .orElse(Found.not("the file has changed since, and the journal keeps only its old content"));
    }

    private boolean isSensitive(Event.Altered change) {
        String ofNothing = Content.empty().digest();
        return Stream.concat(
                        namesOf(change).stream().map(Path::toString), Stream.of(change.oldDigest(), change.newDigest()))
                .anyMatch(it -> sensitive.contains(it) && !it.equals(ofNothing));
    }

    /** The file's path, and those that renames have linked it with. */
    private Set<Path> namesOf(Event.Altered change) {
        Set<Path> names = new LinkedHashSet<>(List.of(change.before().path()));
        moves.forEach(move -> addRenamed(names, move.from(), move.to()));
        for (int i = moves.size() - 1; i >= 0; i--) {
            addRenamed(names, moves.get(i).to(), moves.get(i).from());
        }
        return names;
    }

    private static void addRenamed(Set<Path> names, Path from, Path to) {
        names.addAll(names.stream()
                .filter(it -> it.startsWith(from))
                .map(it -> to.resolve(from.relativize(it)))
                .toList());
    }

    private Optional<Content> newContent(Event.Altered change) {
        Stream<Content> saved =
                Stream.concat(Stream.ofNullable(savedByDigest.get(change.newDigest())), Stream.of(Content.empty()));
        Stream<Content> onDisk =
                namesOf(change).stream().map(Entry::read).filter(Entry::isFile).map(Entry::content);
        return Stream.concat(saved, onDisk)
                .filter(it -> it.digest().equals(change.newDigest()))
                .findFirst();
    }

    private static Found between(Content before, Content after, String oldName, String newName) {
        if (Math.max(before.size(), after.size()) > Event.LARGEST_DIFFED) {
            return Found.not(LARGE);
        }
        Text old = before.text(null);
        Text fresh = after.text(null);
        return old.joined().indexOf('\0') >= 0 || fresh.joined().indexOf('\0') >= 0
                ? Found.not("it is not text")
                : new Found(new Diff(old, fresh).unified(oldName, newName, true), "");
    }
}
