package japply.catalog.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Path;

/** Paths as text without loss: a file's name may be any bytes, which only its URI form keeps. */
public final class PathBytes {
    private PathBytes() {}

    /** The path as ASCII, with percent escapes; a relative path gains a leading dot. */
    public static String escaped(Path path) {
        String absolute = Path.of("/").resolve(path).toUri().getRawPath();
        boolean slashAdded = absolute.length() > 1 && absolute.endsWith("/");
        return (path.isAbsolute() ? "" : ".") + absolute.substring(0, absolute.length() - (slashAdded ? 1 : 0));
    }

    public static Path unescaped(String escaped) {
        boolean relative = escaped.startsWith(".");
        Path absolute = Path.of(URI.create("file://" + escaped.substring(relative ? 1 : 0)));
        return relative ? absolute.subpath(0, absolute.getNameCount()) : absolute;
    }

    static byte[] forC(Path path) {
        String text = path.toString();
        if (text.indexOf('\uFFFD') < 0) {
            return (text + "\0").getBytes(UTF_8);
        }
        return Libc.string(URLDecoder.decode(escaped(path).replace("+", "%2B"), ISO_8859_1));
    }
}
