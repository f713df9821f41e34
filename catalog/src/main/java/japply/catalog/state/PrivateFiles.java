package japply.catalog.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import japply.catalog.files.Entry;
import japply.catalog.posix.Self;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Files of japply's own, which nobody else may read or have written. */
public final class PrivateFiles {
    private static final int STICKY = 01000;

    private PrivateFiles() {}

    public static Path makeFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(requireNonNull(folder.getParent()));
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        return folder;
    }

    public static FileChannel open(Path file, StandardOpenOption creation) throws IOException {
        return FileChannel.open(
                file,
                Set.of(creation, StandardOpenOption.READ, StandardOpenOption.WRITE, NOFOLLOW_LINKS),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    /** Replaces a file in one step; when {@code durable}, it also survives a power cut. */
    public static void publish(Path file, byte[] bytes, boolean durable) throws IOException {
        Path folder = makeFolder(requireNonNull(file.getParent()));
        Path temporary = folder.resolve(".new-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
        try (FileChannel out = open(temporary, StandardOpenOption.CREATE_NEW)) {
            Channels.newOutputStream(out).write(bytes);
            if (durable) {
                out.force(false);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
        if (durable) {
            sync(folder);
        }
    }

    public static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        }
    }

    /** The files in a folder, by name; none if it is missing. */
    public static List<Path> list(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                for (Path entry : entries) {
                    files.add(entry);
                }
            }
        }
        Collections.sort(files);
        return files;
    }

    /** Whether it belongs to this user and nobody else can write it. */
    public static boolean isOwn(Entry entry) {
        return entry.exists() && entry.uid() == Self.UID && (entry.mode() & 022) == 0;
    }

    /** Whether nobody but this user and root could swap what is in this folder, or in one above it. */
    public static boolean isSafeParent(Path realPath) {
        for (Path above = realPath; above != null; above = above.getParent()) {
            Entry folder = Entry.read(above);
            boolean shared = (folder.mode() & (Self.isRoot() ? 022 : 002)) != 0 && (folder.mode() & STICKY) == 0;
            if (shared || (folder.uid() != 0 && folder.uid() != Self.UID)) {
                return false;
            }
        }
        return true;
    }
}
