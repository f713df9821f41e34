package japply.catalog.posix;

import java.nio.ByteOrder;
import java.util.OptionalInt;

/** The terminal that standard error leads to. */
public final class Terminal {
    private static final int STANDARD_ERROR = 2;
    private static final int TIOCGWINSZ = 0x5413;

    private Terminal() {}

    /** Its width at this moment, or nothing if it does not tell. */
    public static OptionalInt columns() {
        int[] size = new int[2];
        if (Libc.ioctl(STANDARD_ERROR, Libc.cLong(TIOCGWINSZ), size) != 0) {
            return OptionalInt.empty();
        }
        // The rows and the columns are two shorts, which share the first int.
        int columns = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? size[0] >>> 16 : size[0] & 0xFFFF;
        return columns > 0 ? OptionalInt.of(columns) : OptionalInt.empty();
    }
}
