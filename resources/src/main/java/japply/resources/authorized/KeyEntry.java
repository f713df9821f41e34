package japply.resources.authorized;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of authorized_keys. The parts keep the blanks around them, so that joining them gives the line again.
 *
 * @param key the type and the encoded key, as they are written
 * @param identity the encoded key in one spelling, which is the same on all lines for this key
 */
record KeyEntry(String indent, String options, String gap, String key, String identity, String tail) {
    private static final Pattern LINE = Pattern.compile("(?s)([ \\t]*+)(?:((?!#)(?:" + KeyOptions.QUOTED
            + "|[^ \\t\"])++)([ \\t]++))??(((?:ssh|ecdsa|sk|rsa)-[\\w@.-]++)[ \\t]++(AAAA[A-Za-z0-9+/=]++))(\\s.*)?");

    /** The key on a line; nothing for a comment, or for a line that holds no whole key. */
    static Optional<KeyEntry> parse(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            return Optional.empty();
        }
        // sshd also takes the names of RSA's signatures for the type of an RSA key.
        String type = parts.group(5).replaceFirst("^rsa-sha2-(256|512)$", "ssh-rsa");
        return typeOf(parts.group(6))
                .filter(type::equals)
                .map(same -> new KeyEntry(
                        parts.group(1),
                        Objects.toString(parts.group(2), ""),
                        Objects.toString(parts.group(3), " "),
                        parts.group(4),
                        parts.group(6).replace("=", ""),
                        Objects.toString(parts.group(7), "")));
    }

    /** The type that an encoded key names in its first field; nothing if the key is damaged or cut short. */
    static Optional<String> typeOf(String encoded) {
        ByteBuffer bytes;
        try {
            bytes = ByteBuffer.wrap(Base64.getDecoder().decode(encoded));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
        List<String> fields = new ArrayList<>();
        while (bytes.remaining() >= Integer.BYTES) {
            int length = bytes.getInt();
            if (length < 0 || length > bytes.remaining()) {
                return Optional.empty();
            }
            byte[] field = new byte[length];
            bytes.get(field);
            fields.add(new String(field, StandardCharsets.ISO_8859_1));
        }
        boolean whole = !bytes.hasRemaining() && fields.size() > 1 && encoded.length() % 4 == 0;
        return whole ? Optional.of(fields.get(0)) : Optional.empty();
    }

    KeyEntry withOptions(String other) {
        return new KeyEntry(indent, other, gap, key, identity, tail);
    }

    KeyEntry withComment(String comment) {
        return tail.strip().equals(comment)
                ? this
                : new KeyEntry(indent, options, gap, key, identity, comment.isEmpty() ? "" : " " + comment);
    }

    String line() {
        return indent + (options.isEmpty() ? "" : options + gap) + key + tail;
    }
}
