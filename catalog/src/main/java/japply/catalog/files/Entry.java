package japply.catalog.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.posix.Handle;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What stands at a path: as it was read, or as a resource wants it.
 *
 * @param path absolute, and with no link in its folders
 * @param modified null for the moment when it is written
 * @param target where a link points
 * @param wantedExtras null to keep what it has on disk
 * @param stamp null if it is not on disk yet
 */
public record Entry(
        Path path,
        Type type,
        int mode,
        int uid,
        int gid,
        @Nullable FileTime modified,
        Content content,
        @Nullable Path target,
        @Nullable Extras wantedExtras,
        @Nullable Stamp stamp) {

    public enum Type {
        MISSING("nothing"),
        FILE("a file"),
        FOLDER("a folder"),
        LINK("a symbolic link"),
        SPECIAL("a pipe, socket or device");

        private final String words;

        Type(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    private static final String WANTED = "unix:mode,uid,gid,dev,ino,nlink,size,lastModifiedTime";

    public static Entry missing(Path path) {
        return of(path, Type.MISSING, 0, 0, 0);
    }

    public static Entry of(Path path, Type type, int mode, int uid, int gid) {
        return new Entry(path, type, mode, uid, gid, null, Content.empty(), null, null, null);
    }

    /** Looks at the disk, without following a link at the end of the path. */
    public static Entry read(Path path) {
        try {
            Map<String, Object> found = Files.readAttributes(path, WANTED, NOFOLLOW_LINKS);
            int mode = (int) number(found, "mode");
            Type type = typeOf(mode);
            Stamp stamp = new Stamp(
                    path,
                    number(found, "dev"),
                    number(found, "ino"),
                    (int) number(found, "nlink"),
                    number(found, "size"),
                    (FileTime) requireNonNull(found.get("lastModifiedTime")));
            return new Entry(
                    path,
                    type,
                    mode & 07777,
                    (int) number(found, "uid"),
                    (int) number(found, "gid"),
                    stamp.modified(),
                    type == Type.FILE ? Content.ofFile(path, stamp.size()) : Content.empty(),
                    type == Type.LINK ? Files.readSymbolicLink(path) : null,
                    null,
                    stamp);
        } catch (NoSuchFileException e) {
            return missing(path);
        } catch (IOException e) {
            throw Failure.cannot("look at", path, e);
        }
    }

    private static long number(Map<String, Object> attributes, String name) {
        return ((Number) requireNonNull(attributes.get(name))).longValue();
    }

    private static Type typeOf(int mode) {
        return switch (mode & 0170000) {
            case 0100000 -> Type.FILE;
            case 0040000 -> Type.FOLDER;
            case 0120000 -> Type.LINK;
            default -> Type.SPECIAL;
        };
    }

    public boolean exists() {
        return type != Type.MISSING;
    }

    public boolean isFile() {
        return type == Type.FILE;
    }

    public boolean isFolder() {
        return type == Type.FOLDER;
    }

    public boolean isLink() {
        return type == Type.LINK;
    }

    public String name() {
        return String.valueOf(path.getFileName());
    }

    /** The folder that it is in; for the root, the root itself. */
    public Path folder() {
        return requireNonNullElse(path.getParent(), path);
    }

    /** This entry, if it is a regular file. */
    public Entry requireFile() {
        if (!exists()) {
            throw Failure.missing(path + " does not exist");
        } else if (!isFile()) {
            throw new Failure(path + " is " + type.words() + ", not a regular file");
        }
        return this;
    }

    /** When it was last made, written or renamed. Unlike the modification time, no program can set this. */
    public Instant lastChange() {
        try {
            return stamp == null
                    ? Instant.now()
                    : ((FileTime) Files.getAttribute(stamp.path(), "unix:ctime", NOFOLLOW_LINKS)).toInstant();
        } catch (IOException e) {
            throw Failure.cannot("look at", path, e);
        }
    }

    public Extras extras() {
        if (wantedExtras != null || stamp == null || !(isFile() || isFolder())) {
            return requireNonNullElse(wantedExtras, Extras.NONE);
        }
        try (Handle file = Handle.open(stamp.path())) {
            return Extras.read(file);
        } catch (AccessDeniedException | NoSuchFileException unreadable) {
            return Extras.NONE;
        } catch (IOException e) {
            throw Failure.cannot("read the attributes of", path, e);
        }
    }

    public Entry at(Path other) {
        return new Entry(other, type, mode, uid, gid, modified, content, target, wantedExtras, stamp);
    }

    public Entry withContent(Content other) {
        return new Entry(path, type, mode, uid, gid, null, other, target, wantedExtras, stamp);
    }

    public Entry withMode(int other) {
        return new Entry(path, type, other, uid, gid, modified, content, target, wantedExtras, stamp);
    }

    public Entry withOwner(int otherUid, int otherGid) {
        return new Entry(path, type, mode, otherUid, otherGid, modified, content, target, wantedExtras, stamp);
    }

    public Entry withModified(@Nullable FileTime other) {
        return new Entry(path, type, mode, uid, gid, other, content, target, wantedExtras, stamp);
    }

    public Entry withTarget(Path other) {
        return new Entry(path, type, mode, uid, gid, modified, content, other, wantedExtras, stamp);
    }

    public Entry withExtras(Extras other) {
        return new Entry(path, type, mode, uid, gid, modified, content, target, other, stamp);
    }

    /** The same in every way, as a new file at another path. */
    public Entry copiedTo(Path other) {
        return new Entry(other, type, mode, uid, gid, modified, content, target, extras(), null);
    }
}
