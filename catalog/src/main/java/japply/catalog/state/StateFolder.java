package japply.catalog.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder where japply keeps what outlasts a run. It is made when there is first something to keep. */
public final class StateFolder {
    static final String FORMAT = "1";

    private final Path path;
    private boolean prepared;

    /** Fails for a folder that somebody else could have written, or a later release did. */
    public StateFolder(Path given) {
        try {
            path = Files.exists(given) ? given.toRealPath() : given;
            if (Files.isDirectory(path)) {
                check();
            }
        } catch (IOException e) {
            throw Failure.cannot("read the state folder", given, e);
        }
    }

    private void check() throws IOException {
        Entry folder = Entry.read(path);
        boolean freshAndOurs = folder.uid() == Self.UID && (folder.mode() & 02) == 0 && isEmpty();
        if (!freshAndOurs) {
            trusted(path);
        }
        Path format = path.resolve("format");
        String version = Files.exists(format) ? new String(Files.readAllBytes(format), UTF_8).strip() : FORMAT;
        if (version.isEmpty() || version.charAt(0) == '0' || !isNumber(version)) {
            throw new Failure(format + " is damaged: it should hold the number of the state folder's format, which is "
                    + FORMAT + " for this japply");
        } else if (!version.equals(FORMAT)) {
            throw new Failure("the state folder " + path + " has format " + version + ", but this japply reads format "
                    + FORMAT + "; use a later japply, or another --state-dir");
        }
    }

    private static boolean isNumber(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean isEmpty() throws IOException {
        return PrivateFiles.list(path).isEmpty();
    }

    /** The file, unless another user could have written it. */
    public static Path trusted(Path file) {
        Entry entry = Entry.read(file);
        if (entry.exists() && !PrivateFiles.isOwn(entry)) {
            throw new Failure("will not use the state in " + file + ": another user owns it or can write to it");
        }
        return file;
    }

    /** A path for reading, which may not exist. */
    public Path resolve(String name) {
        return path.resolve(name);
    }

    /** A path for writing: the folder is made first. */
    public synchronized Path prepare(String name) throws IOException {
        if (!prepared && !Files.exists(path.resolve("format"))) {
            if (Files.isDirectory(path) && isEmpty()) {
                Files.setAttribute(path, "unix:mode", 0700);
            }
            PrivateFiles.publish(path.resolve("format"), (FORMAT + "\n").getBytes(UTF_8), true);
        }
        prepared = true;
        return path.resolve(name);
    }

    public Failure cannotWrite(IOException cause) {
        return new Failure("cannot write to the state folder " + path + ": " + Failure.reason(cause)
                + " (--state-dir chooses another)");
    }

    /** Fails where a real run could not keep its journal, without making anything. */
    public void checkWritable() {
        Path existing = path;
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        try {
            existing.getFileSystem().provider().checkAccess(existing, java.nio.file.AccessMode.WRITE);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }
}
