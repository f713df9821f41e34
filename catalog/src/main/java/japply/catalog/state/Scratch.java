package japply.catalog.state;

import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.posix.Handle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A private temporary folder for one run, made on first use. What killed runs left of theirs is cleared then. */
public final class Scratch implements AutoCloseable {
    public static final String PREFIX = "japply-run-";

    private final Path temporary;
    private @Nullable Path folder;
    private @Nullable Handle claim;
    private int count;

    public Scratch(Map<String, String> environment) {
        String chosen = environment.getOrDefault("TMPDIR", "");
        temporary = Path.of(chosen.startsWith("/") ? chosen : "/tmp");
    }

    /** A path in a new, empty folder. The name is kept as far as it is safe anywhere in a shell command. */
    public Path file(String name) {
        try {
            if (folder == null) {
                clearAbandoned();
                folder = PrivateFiles.makeFolder(temporary.resolve(
                        PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong())));
                claim = Handle.open(StateFolder.trusted(folder));
                claim.tryLock();
            }
            return Files.createDirectory(folder.resolve(Integer.toString(++count)))
                    .resolve(name.replaceAll("[^\\w.-]", "_"));
        } catch (IOException e) {
            throw Failure.cannot("make a temporary folder in", temporary, e);
        }
    }

    public Path write(String name, Content content) {
        return write(file(name), content);
    }

    /** A new folder that has the content at this absolute path below it. */
    public Path tree(Path path, Content content) {
        Path root = file("root");
        write(root.resolve(Path.of("/").relativize(path)), content);
        return root;
    }

    private static Path write(Path file, Content content) {
        try (InputStream in = content.open()) {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.copy(in, file);
            return file;
        } catch (IOException e) {
            throw Failure.cannot("write", file, e);
        }
    }

    private void clearAbandoned() throws IOException {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(temporary, PREFIX + "*")) {
            for (Path other : others) {
                try (Handle handle = Handle.open(other)) {
                    // An empty one may be another run's, made a moment ago and not yet claimed.
                    if (PrivateFiles.isOwn(Entry.read(other))
                            && !PrivateFiles.list(other).isEmpty()
                            && handle.tryLock()) {
                        FileUtils.deleteQuietly(other.toFile());
                    }
                } catch (IOException notOurs) {
                    // Another user's, or cleared by another run meanwhile.
                }
            }
        }
    }

    @Override
    public void close() {
        if (folder != null) {
            FileUtils.deleteQuietly(folder.toFile());
        }
        if (claim != null) {
            claim.close();
        }
    }
}
