package japply.dsl.script;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Spelling;
import japply.catalog.schema.Kinds;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The manifests that come with japply, which {@code include 'japply:NAME'} loads wherever japply is installed. */
public final class Libraries {
    private static final String FOLDER = "manifests/lib";
    private static final String SUFFIX = ".groovy";

    private Libraries() {}

    /** What messages call the file, if it is a library. */
    public static Optional<String> nameOf(Path file) {
        Path folder = file.getParent();
        return folder != null
                        && folder.endsWith(FOLDER)
                        && home().map(it -> it.resolve(FOLDER)).equals(Optional.of(folder))
                ? Optional.of(Manifest.LIBRARY + file.getFileName().toString().replace(SUFFIX, ""))
                : Optional.empty();
    }

    /** The file that {@code include} means. A user's own file of that name wins over a library. */
    public static Path resolve(Object written, Manifest manifest) {
        Path path = Kinds.PATH.coerce(written, manifest);
        String text = written.toString();
        return text.startsWith(Manifest.LIBRARY) && !Files.exists(path)
                ? named(text.substring(Manifest.LIBRARY.length()))
                : path;
    }

    private static Path named(String name) {
        Path folder = home().orElseThrow(() -> new BadValue(
                        "these jars stand outside an installed japply, so they have no libraries",
                        "copy the file from manifests/lib, and include it by its path"))
                .resolve(FOLDER);
        String[] files = folder.toFile().list((parent, file) -> file.endsWith(SUFFIX));
        if (files == null) {
            throw new BadValue("japply's libraries are missing from " + folder);
        }
        List<String> names = Arrays.stream(files)
                .map(file -> file.substring(0, file.length() - SUFFIX.length()))
                .sorted()
                .toList();
        if (!names.contains(name)) {
            throw new BadValue("japply has no library '" + name + "'", Spelling.hintOrList(name, names));
        }
        return folder.resolve(name + SUFFIX);
    }

    /** The checkout or the unpacked package that this class was loaded from. */
    private static Optional<Path> home() {
        try {
            URL code = Libraries.class.getProtectionDomain().getCodeSource().getLocation();
            for (Path folder = Path.of(code.toURI()).toRealPath(); folder != null; folder = folder.getParent()) {
                if (Files.isRegularFile(folder.resolve("bin/japply"))) {
                    return Optional.of(folder);
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new BadValue("japply cannot find its libraries: " + e.getMessage());
        }
        return Optional.empty();
    }
}
