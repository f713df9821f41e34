package japply.catalog;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** Why something could not be done, in words for the user. */
public final class Failure extends RuntimeException {
    private enum Missing {
        NOTHING,
        SOMETHING,
        AN_INPUT
    }

    private final Missing missing;
    private final String output;

    public Failure(String message) {
        this(message, "", Missing.NOTHING, null);
    }

    private Failure(String message, String output, Missing missing, @Nullable Throwable cause) {
        super(message, cause);
        this.output = output;
        this.missing = missing;
    }

    /** A file, program or account is not there; a command that a preview left out might have made it. */
    public static Failure missing(String message) {
        return new Failure(message, "", Missing.SOMETHING, null);
    }

    /** A file that should have come with the manifest is not there. That is more likely a slip than a command's job. */
    public static Failure missingInput(String message) {
        return new Failure(message, "", Missing.AN_INPUT, null);
    }

    /** Whatever was thrown, as a failure. */
    public static Failure of(Throwable thrown) {
        return thrown instanceof Failure failure ? failure : unforeseen(thrown);
    }

    /** Wraps an exception that japply did not expect, and so has no message of its own for. */
    public static Failure unforeseen(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return new Failure(
                    "there is not enough memory for it; JAPPLY_JAVA_OPTS=-Xmx4g gives more",
                    "",
                    Missing.NOTHING,
                    cause);
        }
        String place = cause.getStackTrace().length == 0 ? "" : " in " + cause.getStackTrace()[0];
        return new Failure("a fault in japply, please report it: " + cause + place, "", Missing.NOTHING, cause);
    }

    /** For example "cannot write /etc/hosts: Read-only file system". */
    public static Failure cannot(String verb, Object place, IOException cause) {
        String message = "cannot " + verb + " " + place + ": " + reason(cause);
        return new Failure(
                message, "", cause instanceof NoSuchFileException ? Missing.SOMETHING : Missing.NOTHING, cause);
    }

    /** The system's words for a fault, which the JDK leaves out of some exceptions. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "No such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "File exists";
        } else if (cause instanceof DirectoryNotEmptyException) {
            return "Directory not empty";
        } else if (cause instanceof NotDirectoryException) {
            return "Not a directory";
        } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
            return fault.getReason();
        }
        return requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }

    public Failure withOutput(String commandOutput) {
        return new Failure(getMessage(), commandOutput, missing, getCause());
    }

    public Failure prefixed(String prefix) {
        return new Failure(prefix + getMessage(), output, missing, getCause());
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    public boolean isAboutSomethingMissing() {
        return missing != Missing.NOTHING;
    }

    public boolean isAboutAnInput() {
        return missing == Missing.AN_INPUT;
    }

    /** What the command that failed printed, or nothing. */
    public String output() {
        return output;
    }
}
