package japply.cli.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Passes text on a whole line at a time, without its secrets and control characters. */
public final class RedactingStream extends OutputStream {
    private static final int LONGEST_LINE = 1 << 20;

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final Secrets secrets;
    private final Consumer<String> lines;
    private boolean cut;

    public RedactingStream(Secrets secrets, Consumer<String> lines) {
        this.secrets = secrets;
        this.lines = lines;
    }

    @Override
    public synchronized void write(int b) {
        if (b == '\n') {
            emit();
        } else if (line.size() < LONGEST_LINE) {
            line.write(b);
        } else {
            cut = true;
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(bytes[offset + i]);
        }
    }

    private void emit() {
        String text = secrets.redact(line.toString(UTF_8).replaceFirst("\r$", ""));
        // The cut may have split a secret so that it is not recognised, so the end of the line is dropped too.
        lines.accept(Printable.of(cut ? text.substring(0, text.length() / 2) + " ..." : text));
        line.reset();
        cut = false;
    }

    /** Passes on a last line that has no newline. */
    @Override
    public synchronized void close() {
        if (line.size() > 0) {
            emit();
        }
    }
}
