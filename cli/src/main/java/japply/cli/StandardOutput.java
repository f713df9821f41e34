package japply.cli;

import japply.catalog.Failure;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output, which keeps the fault that a {@code PrintStream} around it would swallow. */
final class StandardOutput extends FileOutputStream {
    private volatile @Nullable IOException fault;

    StandardOutput() {
        super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            fault = e;
        }
    }

    /** Why output was lost. A broken pipe does not count, since a reader such as {@code head} closes it on purpose. */
    Optional<String> loss() {
        return Optional.ofNullable(fault).map(Failure::reason).filter(reason -> !reason.equals("Broken pipe"));
    }
}
