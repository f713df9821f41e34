package japply.dsl.compiled;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import japply.catalog.state.PrivateFiles;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Compiled manifests, by content. An entry holds the very text and build that it was made from, so it cannot be
 * stale; any trouble with the cache only costs a compilation.
 */
public final class CompileCache {
    private static final int MOST_ENTRIES = 200;
    private static final long MOST_BYTES = 64 << 20;
    private static final String SUFFIX = ".compiled";

    private final Path folder;
    private final String build;

    public CompileCache(Path cacheFolder, String version) {
        this.folder = cacheFolder.resolve("manifests");
        File code = new File(URLDecoder.decode(
                CompileCache.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath()
                        .replace("+", "%2B"),
                UTF_8));
        this.build = version + " " + code.lastModified() + " " + code.length() + " "
                + System.getProperty("java.vm.version") + "\n";
    }

    private static long crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return crc.getValue();
    }

    private static String name(byte[] key) {
        return Long.toHexString(crc(key, key.length)) + "-" + key.length + SUFFIX;
    }

    public @Nullable Compiled find(String text) {
        byte[] key = (build + text).getBytes(UTF_8);
        try {
            if (!Files.isDirectory(folder)) {
                return null;
            }
            Path file = folder.toRealPath().resolve(name(key));
            if (!PrivateFiles.isSafeParent(requireNonNull(file.getParent()))
                    || !PrivateFiles.isOwn(Entry.read(file))
                    || !Files.isRegularFile(file)) {
                return null;
            }
            byte[] bytes;
            try (InputStream stream = new FileInputStream(file.toFile())) {
                bytes = stream.readAllBytes();
            }
            ByteBuffer in = ByteBuffer.wrap(bytes);
            int end = bytes.length - Long.BYTES;
            return end > 0 && in.getLong(end) == crc(bytes, end) && Arrays.equals(CacheFormat.readBytes(in), key)
                    ? CacheFormat.read(in)
                    : null;
        } catch (IOException | Failure unusable) {
            return null;
        }
    }

    public void store(String text, Compiled compiled) {
        byte[] key = (build + text).getBytes(UTF_8);
        try {
            // No cache is made in a folder that another user controls, such as the home of whoever ran sudo.
            Path existing = folder;
            while (!Files.exists(existing)) {
                existing = requireNonNull(existing.getParent());
            }
            if (!PrivateFiles.isSafeParent(existing.toRealPath())) {
                return;
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            CacheFormat.writeBytes(key, out);
            CacheFormat.write(compiled, out);
            out.writeLong(crc(bytes.toByteArray(), bytes.size()));
            PrivateFiles.publish(folder.resolve(name(key)), bytes.toByteArray(), false);
            prune();
        } catch (IOException | Failure unusable) {
            // The next run compiles again.
        }
    }

    private void prune() throws IOException {
        Map<Path, Long> ages = new HashMap<>();
        for (Path entry : PrivateFiles.list(folder)) {
            ages.put(entry, -entry.toFile().lastModified());
        }
        List<Path> newestFirst = new ArrayList<>(ages.keySet());
        newestFirst.sort(Comparator.comparing(ages::get));
        long bytes = 0;
        for (int i = 0; i < newestFirst.size(); i++) {
            bytes += newestFirst.get(i).toFile().length();
            if (i > 0 && (i >= MOST_ENTRIES || bytes > MOST_BYTES)) {
                Files.deleteIfExists(newestFirst.get(i));
            }
        }
    }
}
