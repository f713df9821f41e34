package japply.resources.repos;

import japply.catalog.Failure;
import japply.catalog.files.FileView;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The other repositories of the machine, which a change of this one must not harm.
 *
 * @param old the text that this repository's file has now
 * @param others the text of each other file that defines repositories
 */
record Neighbours(RepoFiles manager, String name, String old, Map<Path, String> others) {
    static Neighbours of(RepoFiles manager, String name, FileView files) {
        Path path = manager.definition(name);
        Map<Path, String> others = manager.definitions(files);
        others.remove(path);
        return new Neighbours(manager, name, RepoFiles.text(files.follow(path)), others);
    }

    /** Another file that names this repository's key. */
    Optional<Path> sharerOfKey() {
        return others.entrySet().stream()
                .filter(other -> mentions(other.getValue(), manager.key(name)))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    boolean keyWasOurs() {
        return mentions(old, manager.key(name));
    }

    private static boolean mentions(String definition, Path key) {
        return Pattern.compile(Pattern.quote(key.toString()) + "(?![\\w.-])")
                .matcher(definition)
                .find();
    }

    /** The file is replaced or removed whole, so it must hold no other repository. dnf also wants each name only once. */
    void refuseClash() {
        boolean shared = manager == RepoFiles.APT
                ? Pattern.compile("(?im)^Types\\s*:").matcher(old).results().count() > 1
                : sections(old).stream().anyMatch(section -> !section.equals(name));
        if (shared) {
            throw new Failure(manager.definition(name) + " holds other repositories too; edit it with setting or file");
        }
        others.forEach((other, text) -> {
            if (manager == RepoFiles.DNF && sections(text).contains(name)) {
                throw new Failure("the repository " + name + " is defined in " + other + "; edit it with ini_file");
            }
        });
    }

    private static List<String> sections(String text) {
        return Pattern.compile("(?m)^\\[(.+?)]")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
