package japply.catalog.posix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Paths as text without loss: a file's name may be any bytes, which only its URI form keeps. */
public final class PathBytes {
    private PathBytes() {}

    /** The path as ASCII, with percent escapes; a relative path gains a leading dot. */
    public static String escaped(Path path) {
        String text = path.toString();
        if (path.isAbsolute() && !text.endsWith("/") && needsNoEscape(text)) {
            return text;
        }
        String absolute = Path.of("/").resolve(path).toUri().getRawPath();
        boolean slashAdded = absolute.length() > 1 && absolute.endsWith("/");
        return (path.isAbsolute() ? "" : ".") + absolute.substring(0, absolute.length() - (slashAdded ? 1 : 0));
    }

    /** Making a URI looks at the disk, which most paths can do without. */
    private static boolean needsNoEscape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80 || !(Character.isLetterOrDigit(c) || "/._-~".indexOf(c) >= 0)) {
                return false;
            }
        }
        return true;
    }

    public static Path unescaped(String escaped) {
        boolean relative = escaped.startsWith(".");
        Path absolute = Path.of(URI.create("file://" + escaped.substring(relative ? 1 : 0)));
        return relative ? absolute.subpath(0, absolute.getNameCount()) : absolute;
    }

    /** A link's target with every slash that it has, and one character for each byte. */
    public static String spellingOf(Path target) {
        String text = target.toString();
        if (text.indexOf('\uFFFD') < 0) {
            return new String(text.getBytes(UTF_8), ISO_8859_1);
        }
        String bytes = URLDecoder.decode(escaped(target).replace("+", "%2B"), ISO_8859_1);
        return bytes.substring(target.isAbsolute() ? 0 : 2) + (text.endsWith("/") ? "/" : "");
    }

    /**
     * The target that {@link #spellingOf} gave. Java tidies every path that it makes from text, but not one that it
     * reads from a link, so an unusual spelling goes by way of a temporary link.
     */
    public static Path spelt(String spelling) throws IOException {
        String text = new String(spelling.getBytes(ISO_8859_1), UTF_8);
        if (text.indexOf('\uFFFD') < 0 && Path.of(text).toString().equals(text)) {
            return Path.of(text);
        }
        Path folder = Files.createTempDirectory("japply-link-");
        Path link = folder.resolve("link");
        try {
            Libc.check(Libc.symlink(Libc.string(spelling), forC(link)));
            return Files.readSymbolicLink(link);
        } finally {
            Files.deleteIfExists(link);
            Files.delete(folder);
        }
    }

    static byte[] forC(Path path) {
        String text = path.toString();
        if (text.indexOf('\uFFFD') < 0) {
            return (text + "\0").getBytes(UTF_8);
        }
        return Libc.string(URLDecoder.decode(escaped(path).replace("+", "%2B"), ISO_8859_1));
    }
}
