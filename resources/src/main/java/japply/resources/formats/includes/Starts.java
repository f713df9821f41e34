package japply.resources.formats.includes;

import japply.catalog.files.FileView;
import japply.resources.DropIns;
import japply.resources.formats.Assignment;
import japply.resources.formats.Postgresql;
import japply.resources.formats.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Where programs start to read, told from one of their files. */
final class Starts {
    private static final int FOLDERS_SEARCHED = 3;

    private Starts() {}

    /** The main file, which has one of these names and stands beside the edited file or a little above it. */
    static Program.Start nearest(String... names) {
        return (edited, files) -> {
            Path folder = edited.getParent();
            for (int up = 0; folder != null && up < FOLDERS_SEARCHED; up++, folder = folder.getParent()) {
                for (String name : names) {
                    if (files.follow(folder.resolve(name)).isFile()) {
                        return List.of(folder.resolve(name));
                    }
                }
            }
            return List.of(edited);
        };
    }

    /** What ALTER SYSTEM has set is in the data folder, and is read last. */
    static List<Path> postgresql(Path edited, FileView files) {
        Path main = nearest("postgresql.conf").of(edited, files).get(0);
        Path data = folderOf(main);
        for (Assignment line : new Postgresql()
                .read(DropIns.read(main, files), Request.toSet("data_directory", ""))
                .assignments()) {
            Path named = line.live() ? FileWalk.resolve(folderOf(main), line.value()) : null;
            data = named == null ? data : named;
        }
        return List.of(main, data.resolve("postgresql.auto.conf"));
    }

    static List<Path> php(Path edited, FileView files) {
        Path base = baseOf(edited);
        return List.of(base.resolve("php.ini"), base.resolve("conf.d"), base.resolve("php.d"));
    }

    static List<Path> apt(Path edited, FileView files) {
        return List.of(baseOf(edited).resolve("apt.conf.d"), baseOf(edited).resolve("apt.conf"));
    }

    static List<Path> systemd(Path edited, FileView files) {
        Path main = isDropIn(edited) ? Path.of(folderOf(edited).toString().replaceFirst("\\.d$", "")) : edited;
        String dropIns =
                main.toString().replaceFirst("^(?:/etc|/run|(?:/usr(?:/local)?)?/lib)/(?=systemd/)", "") + ".d";
        List<Path> order = new ArrayList<>(List.of(main));
        order.addAll(
                dropIns.startsWith("/")
                        ? List.of(Path.of(dropIns))
                        : DropIns.byName(dropIns, files, edited).values());
        return order;
    }

    static List<Path> sysctl(Path edited, FileView files) {
        List<Path> order =
                new ArrayList<>(DropIns.byName("sysctl.d", files, edited).values());
        order.add(Path.of("/etc/sysctl.conf"));
        return order;
    }

    static List<Path> fail2ban(Path edited, FileView files) {
        boolean part = folderOf(edited).endsWith("jail.d") || folderOf(edited).endsWith("fail2ban.d");
        String stem = (part ? folderOf(edited) : edited).toString().replaceFirst("\\.(d|conf|local)$", "");
        return List.of(".conf", ".d/*.conf", ".local", ".d/*.local").stream()
                .map(ending -> Path.of(stem + ending))
                .toList();
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), file);
    }

    private static boolean isDropIn(Path file) {
        return folderOf(file).toString().endsWith(".d");
    }

    private static Path baseOf(Path file) {
        return isDropIn(file) ? folderOf(folderOf(file)) : folderOf(file);
    }
}
