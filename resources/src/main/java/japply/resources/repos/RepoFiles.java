package japply.resources.repos;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.files.FileView;
import japply.catalog.files.Stamp;
import japply.catalog.plan.View;
import japply.catalog.posix.Self;
import japply.catalog.process.Command;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Where a package manager keeps the files that {@code pkg_repo} writes. */
public enum RepoFiles {
    APT("/etc/apt/sources.list.d", ".sources", "/etc/apt/keyrings/%s.asc"),
    DNF("/etc/yum.repos.d", ".repo", "/etc/pki/rpm-gpg/RPM-GPG-KEY-%s");

    /** The first line of a definition, by which a later run knows it even if its manifest has no {@code pkg_repo}. */
    static final String MARK = "# Written by japply's pkg_repo.\n";

    private final Path folder;
    private final String ending;
    private final String keyPattern;

    RepoFiles(String folder, String ending, String keyPattern) {
        this.folder = Path.of(folder);
        this.ending = ending;
        this.keyPattern = keyPattern;
    }

    /** apt where it exists, else dnf. */
    public static RepoFiles ofMachine(View view) {
        if (view.canRun(Command.tool("apt-get"))) {
            return APT;
        } else if (view.canRun(Command.tool("dnf"))) {
            return DNF;
        }
        throw new Failure("this machine has neither apt-get nor dnf");
    }

    Path definition(String name) {
        return folder.resolve(name + ending);
    }

    Path key(String name) {
        return Path.of(keyPattern.replace("%s", name));
    }

    /** A link whose target is the {@link #fingerprint} at the last refresh that succeeded. */
    public Path refreshRecord() {
        return Path.of("/var/cache/japply-refreshed-" + name().toLowerCase(Locale.ROOT));
    }

    /** The text of every file that defines repositories and that this user may read, whoever wrote it. */
    Map<Path, String> definitions(FileView files) {
        List<Path> paths = new ArrayList<>(this == APT ? List.of(Path.of("/etc/apt/sources.list")) : List.of());
        files.list(files.follow(folder)).stream()
                .map(Entry::name)
                .filter(name -> name.endsWith(ending) || (this == APT && name.endsWith(".list")))
                .forEach(name -> paths.add(folder.resolve(name)));
        Map<Path, String> texts = new TreeMap<>();
        for (Path path : paths) {
            Entry file = files.follow(path);
            if (file.isFile() && (Self.isRoot() || (file.mode() & 0004) != 0)) {
                texts.put(path, text(file));
            }
        }
        return texts;
    }

    static String text(Entry file) {
        return file.exists() ? new String(file.requireFile().content().bytes(), StandardCharsets.UTF_8) : "";
    }

    /** A word that changes whenever {@code pkg_repo} writes a definition or a key. Empty if it has written none. */
    public Optional<String> fingerprint(FileView files) {
        StringBuilder all = new StringBuilder();
        definitions(files).forEach((path, text) -> {
            String file = String.valueOf(path.getFileName());
            if (text.startsWith(MARK) && file.endsWith(ending)) {
                all.append(version(files.follow(path)));
                all.append(version(files.follow(key(file.substring(0, file.length() - ending.length())))));
            }
        });
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(Content.of(all.toString().getBytes(StandardCharsets.UTF_8))
                        .digest());
    }

    /** The time counts too, since the lists of a repository may have been dropped while its file was away. */
    private static String version(Entry file) {
        Stamp stamp = file.stamp();
        return file.isFile()
                ? file.path() + " " + file.content().digest() + " " + (stamp == null ? "" : stamp.modified()) + "\n"
                : "";
    }
}
