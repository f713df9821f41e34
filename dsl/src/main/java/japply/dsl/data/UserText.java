package japply.dsl.data;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads a file that the user hands to japply, however an editor saved it. Throws {@link BadValue}. */
public final class UserText {
    private UserText() {}

    /** The file may be a pipe, as with {@code <(...)}. */
    public static Text read(Path path, long largest) {
        try (InputStream in = Files.newInputStream(path)) {
            checkSize(path.toString(), Files.size(path), largest);
            return read(in, path.toString(), largest);
        } catch (IOException e) {
            throw new BadValue(Failure.cannot("read", path, e).getMessage());
        }
    }

    public static Text read(InputStream in, String name, long largest) throws IOException {
        byte[] bytes = in.readNBytes((int) largest + 1);
        checkSize(name, bytes.length, largest);
        return Text.decode(bytes, null);
    }

    private static void checkSize(String name, long size, long largest) {
        if (size > largest) {
            throw new BadValue(name + " is larger than " + (largest >> 20) + " MB");
        }
    }

    /** A guess at the encoding could write wrong text, so other than in comments it is refused. */
    public static void requireKnownEncoding(Text text, String commentStart) {
        List<Integer> doubtful = !text.hasUnknownEncoding()
                ? List.of()
                : text.where(line -> !line.stripLeading().startsWith(commentStart)
                        && line.chars().anyMatch(c -> c >= 0x80));
        if (!doubtful.isEmpty()) {
            throw new BadValue("line " + (doubtful.get(0) + 1) + " is not UTF-8", "save the file as UTF-8");
        } else if (text.size() > 0 && text.line(0).indexOf('\0') >= 0) {
            throw new BadValue(
                    "it has NUL bytes: it is binary, or UTF-16 without a byte-order mark", "save the file as UTF-8");
        }
    }
}
