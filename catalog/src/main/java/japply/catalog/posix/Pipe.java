package japply.catalog.posix;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A pipe that outlives the command that writes to it, which the JDK's pipes do not. */
public final class Pipe implements Closeable {
    private static final int POLLIN = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 1 : 1 << 16;

    private final int[] ends = new int[2];
    private boolean writeEndOpen = true;

    public Pipe() throws IOException {
        Libc.check(Libc.pipe2(ends, Libc.O_CLOEXEC));
    }

    public int readEnd() {
        return ends[0];
    }

    public int writeEnd() {
        return ends[1];
    }

    /** Hands over the bytes, as far as the reader takes them, and then closes the pipe. */
    public void feed(byte[] bytes) {
        Libc.close(ends[0]);
        for (int at = 0; at < bytes.length; ) {
            byte[] part = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + (1 << 16)));
            int written = Libc.write(ends[1], part, Libc.cLong(part.length));
            if (written < 0 && Libc.errno() != Libc.EINTR) {
                break;
            }
            at += Math.max(0, written);
        }
        closeWriteEnd();
    }

    public void closeWriteEnd() {
        if (writeEndOpen) {
            writeEndOpen = false;
            Libc.close(ends[1]);
        }
    }

    /** The number of bytes read: 0 if none came in time, -1 once every writer is gone. */
    public int read(byte[] buffer, int waitMillis) throws IOException {
        if (Libc.poll(new int[] {ends[0], POLLIN}, Libc.cLong(1), waitMillis) <= 0) {
            return 0;
        }
        int count = Libc.read(ends[0], buffer, Libc.cLong(buffer.length));
        if (count < 0 && Libc.errno() == Libc.EINTR) {
            return 0;
        }
        return Libc.check(count) == 0 ? -1 : count;
    }

    @Override
    public void close() {
        closeWriteEnd();
        Libc.close(ends[0]);
    }
}
