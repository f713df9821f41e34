package japply.resources.archive;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Goes through an archive once, from its first member to its last. */
interface MemberReader extends Closeable {
    /** The next member, as yet without content, or null at the end. */
    @Nullable
    Member next() throws IOException;

    /** Reads the bytes of the current member, as an input stream does. */
    int read(byte[] buffer, int offset, int length) throws IOException;
}
