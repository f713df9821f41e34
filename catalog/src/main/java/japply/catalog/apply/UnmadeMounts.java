package japply.catalog.apply;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The folders that a real run would have mounted or unmounted by now, so that it would find other files in them. */
final class UnmadeMounts {
    private final Map<Path, String> doubts = new LinkedHashMap<>();

    /** To be called when the turn's commands were left out. */
    void add(Turn turn) {
        Path folder = turn.plan().swappedFolder();
        if (folder != null) {
            doubts.putIfAbsent(folder, turn + " was not run");
        }
    }

    boolean isEmpty() {
        return doubts.isEmpty();
    }

    Optional<String> doubtAbout(Path file) {
        return doubts.keySet().stream().filter(file::startsWith).findFirst().map(doubts::get);
    }

    /** For a command or a message that names one of the folders, or something in it. */
    Optional<String> doubtAbout(String text) {
        return doubts.keySet().stream()
                .filter(folder -> Pattern.compile("(?<![\\w./-])" + Pattern.quote(folder.toString()) + "(?![\\w.-])")
                        .matcher(text)
                        .find())
                .findFirst()
                .map(doubts::get);
    }
}
