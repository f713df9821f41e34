package japply.resources;

import japply.catalog.Failure;
import japply.catalog.files.Entry;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads what the running kernel shows under /proc. */
public final class ProcFile {
    private ProcFile() {}

    /** Streamed, since the text changes from one reading to the next, and some files must be read in one call. */
    public static String read(Entry file) {
        try (InputStream in = new BufferedInputStream(file.content().open())) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw Failure.cannot("read", file.path(), e);
        }
    }
}
