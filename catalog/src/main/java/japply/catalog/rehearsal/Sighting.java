package japply.catalog.rehearsal;

import japply.catalog.Failure;
import japply.catalog.files.Content;
import japply.catalog.files.Entry;
import japply.catalog.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What stood at a path at one moment.
 *
 * @param entry its content stays as it was seen, unless that was too large to keep
 * @param changed the inode's change time, which no program can set
 * @param digest of a file whose content was not kept; otherwise empty
 * @param open whether every user can read it, which also depends on the folders above it
 */
record Sighting(Entry entry, @Nullable Object changed, String digest, boolean open) {
    /** Reads a file of the copy now, and what it holds when that is first asked for. */
    static Sighting of(Path path, boolean reachable) {
        try {
            Entry entry = Entry.read(path);
            if (entry.exists()) {
                int needed = entry.isFolder() ? 01 : 04;
                return new Sighting(
                        entry,
                        Files.getAttribute(path, "unix:ctime", LinkOption.NOFOLLOW_LINKS),
                        "",
                        reachable && (entry.mode() & needed) != 0);
            }
        } catch (NoSuchFileException removedMeanwhile) {
            // A daemon or a background command is still at work.
        } catch (IOException e) {
            throw Failure.cannot("look at", path, e);
        }
        return missing(path);
    }

    static Sighting missing(Path path) {
        return new Sighting(Entry.missing(path), null, "", true);
    }

    /** Whether nothing has touched the inode between the two sightings. */
    boolean isUntouchedSince(Sighting earlier) {
        return Objects.equals(changed, earlier.changed) && Objects.equals(entry.stamp(), earlier.entry.stamp());
    }

    Sighting withOpen(boolean other) {
        return new Sighting(entry, changed, digest, other);
    }

    /** The same with its content in memory, or else with only a digest of it, as later commands may overwrite it. */
    Sighting fixed(boolean keepContent) {
        Content content = entry.content();
        if (keepContent) {
            content.bytes();
            return this;
        }
        // Taking a digest leaves a small file's bytes in its Content, so that is done on another one.
        return new Sighting(
                entry, changed, Content.ofFile(entry.path(), content.size()).digest(), open);
    }

    boolean hasSameContentAs(Sighting other) {
        return (digest.isEmpty() && other.digest.isEmpty())
                ? entry.content().sameAs(other.entry.content())
                : anyDigest().equals(other.anyDigest());
    }

    private String anyDigest() {
        return digest.isEmpty() ? entry.content().digest() : digest;
    }

    /** Empty for what is no file, and absent for a file that is binary or was not kept. */
    Optional<Text> text(long largest) {
        if (!digest.isEmpty() || entry.content().size() > largest) {
            return Optional.empty();
        }
        return Optional.of(entry.content().text(null))
                .filter(text -> text.joined().indexOf('\0') < 0);
    }
}
