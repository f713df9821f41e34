package japply.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Checksums, as lower-case hexadecimal. */
public final class Digests {
    public static final String SHA_256 = "SHA-256";

    private Digests() {}

    /** A checksum of several texts, for use as a name. Other texts, or these in another order, give another one. */
    public static String of(String... parts) {
        MessageDigest digest = start(SHA_256);
        for (String part : parts) {
            digest.update((part.length() + ":").getBytes(UTF_8));
            digest.update(part.getBytes(UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String of(byte[] bytes, String algorithm) {
        return HexFormat.of().formatHex(start(algorithm).digest(bytes));
    }

    public static String of(InputStream in, String algorithm) throws IOException {
        MessageDigest digest = start(algorithm);
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            digest.update(buffer, 0, count);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest start(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
