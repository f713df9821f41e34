package japply.catalog.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Digests;
import japply.catalog.Failure;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Small texts that one manifest keeps between runs: a file each, so that runs never overwrite each other's. */
public final class Records {
    /** The one kind of record that belongs to all manifests together. */
    public static final String SHARED = "shared";

    private final StateFolder state;
    private final String manifest;
    private final Consumer<String> say;
    private @Nullable Set<Path> existing;

    /** @param manifest what tells this manifest from others that use the same state folder */
    public Records(StateFolder state, String manifest, Consumer<String> say) {
        this.state = state;
        this.say = say;
        this.manifest = manifest;
    }

    private String name(String kind, String key) {
        return "records/" + kind + "-" + Digests.of(kind.equals(SHARED) ? "" : manifest, key);
    }

    public Optional<String> read(String kind, String key) {
        try {
            if (existing == null) {
                existing = new HashSet<>(PrivateFiles.list(state.resolve("records")));
            }
            Path file = existing.isEmpty() ? null : state.resolve(name(kind, key));
            return file != null && existing.contains(file)
                    ? Optional.of(Files.readString(StateFolder.trusted(file)))
                    : Optional.empty();
        } catch (CharacterCodingException notText) {
            throw damaged(kind, key);
        } catch (NoSuchFileException removedMeanwhile) {
            return Optional.empty();
        } catch (IOException e) {
            throw Failure.cannot("read", state.resolve(name(kind, key)), e);
        }
    }

    public Failure damaged(String kind, String key) {
        return new Failure("the record " + state.resolve(name(kind, key)) + " is damaged; remove it to start afresh");
    }

    public void write(String kind, String key, String value) {
        try {
            Path file = state.prepare(name(kind, key));
            PrivateFiles.publish(file, value.getBytes(UTF_8), true);
            if (existing != null) {
                existing.add(file);
            }
        } catch (IOException e) {
            throw state.cannotWrite(e);
        }
    }

    public void delete(String kind, String key) {
        try {
            Files.deleteIfExists(state.resolve(name(kind, key)));
        } catch (IOException e) {
            throw state.cannotWrite(e);
        }
    }

    /** Whether the record holds a time from {@link #now} that is less than this long ago, and not in the future. */
    public boolean isWithin(String kind, String key, Duration duration) {
        long now = System.currentTimeMillis();
        Optional<String> time = read(kind, key);
        if (time.isPresent() && !time.get().matches("\\d{13,18}")) {
            say.accept("the record " + state.resolve(name(kind, key)) + " is damaged, so its time counts as long ago");
            return false;
        }
        return time.map(millis -> now - Long.parseLong(millis))
                .filter(ago -> ago >= 0 && ago < duration.toMillis())
                .isPresent();
    }

    public static String now() {
        return Long.toString(System.currentTimeMillis());
    }
}
