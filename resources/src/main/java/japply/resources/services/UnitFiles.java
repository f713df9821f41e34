package japply.resources.services;

import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.plan.Need;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where systemd finds a unit on disk. */
final class UnitFiles {
    static final Path LOCAL = Path.of("/etc/systemd/system");
    static final Path RUNTIME = Path.of("/run/systemd/system");

    /** The first folder that has a unit's file wins. */
    static final List<Path> FOLDERS = List.of(
            LOCAL,
            RUNTIME,
            Path.of("/usr/local/lib/systemd/system"),
            Path.of("/lib/systemd/system"),
            Path.of("/usr/lib/systemd/system"));

    private final FileView files;

    UnitFiles(FileView files) {
        this.files = files;
    }

    /** The unit's files and drop-ins, wherever a manifest may put them. */
    static List<Need> needs(UnitName unit) {
        List<Need> needs = new ArrayList<>();
        for (Path folder : FOLDERS) {
            needs.add(Need.file(folder));
            unit.fileNames().forEach(name -> needs.add(Need.file(folder.resolve(name))));
            for (String name : unit.dropInFolders()) {
                needs.add(Need.file(folder.resolve(name)));
                needs.add(Need.filesIn(folder.resolve(name)));
            }
        }
        unit.triggered().ifPresent(service -> needs.addAll(needs(service)));
        return needs;
    }

    /** The unit's file, or the link that stands for it. */
    Optional<Entry> find(UnitName unit) {
        return all(unit).findFirst();
    }

    /** The unit's file, and then those that it hides. */
    Stream<Entry> all(UnitName unit) {
        return unit.fileNames().stream()
                .flatMap(name -> FOLDERS.stream().map(folder -> files.entry(folder.resolve(name))))
                .filter(Entry::exists);
    }

    /** The unit that an alias stands for. Any other name stands for itself. */
    UnitName resolve(UnitName unit) {
        Entry file = find(unit)
                .filter(Entry::isLink)
                .map(link -> files.follow(link.path()))
                .orElse(null);
        if (file == null || !file.isFile() || !isInUnitFolder(file)) {
            return unit;
        }
        UnitName real = UnitName.of(String.valueOf(file.path().getFileName()));
        return real.isTemplate() ? new UnitName(real.stem() + unit.instance(), real.type()) : real;
    }

    /** The file elsewhere that {@code systemctl link} has made the unit's. */
    Optional<Path> linkedFile(UnitName unit) {
        Entry file = files.follow(LOCAL.resolve(unit.toString()));
        return file.isFile() && !isInUnitFolder(file) ? Optional.of(file.path()) : Optional.empty();
    }

    private boolean isInUnitFolder(Entry file) {
        return FOLDERS.stream()
                .anyMatch(folder -> files.isSameFile(folder, file.path().resolve("..")));
    }

    /** Whether a link in this folder has another unit pull this one in. */
    boolean isEnabledIn(Path folder, UnitName unit) {
        Entry top = files.follow(folder);
        return top.isFolder()
                && files.list(top).stream()
                        .filter(entry ->
                                entry.isFolder() && entry.path().toString().matches(".*\\.(wants|requires|upholds)"))
                        .anyMatch(links -> files.entry(links.path().resolve(unit.toString()))
                                .exists());
    }

    /** The units that are enabled and disabled along with this one, by {@code Also=}. */
    List<String> companions(UnitName unit) {
        Entry file = find(unit).map(entry -> files.follow(entry.path())).orElse(null);
        if (file == null || !file.isFile()) {
            return List.of();
        }
        return new String(file.content().bytes(), StandardCharsets.UTF_8)
                .replace("\\\n", " ")
                .lines()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2 && pair[0].strip().equals("Also") && !pair[1].isBlank())
                .flatMap(pair -> Arrays.stream(pair[1].strip().split("\\s+")))
                .map(name -> name.replace("%i", unit.instance()).replace("%N", unit.stem()))
                .toList();
    }
}
