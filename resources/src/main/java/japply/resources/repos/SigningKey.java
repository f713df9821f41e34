package japply.resources.repos;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.files.Content;
import japply.catalog.plan.Need;
import japply.catalog.plan.View;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.resources.files.Origin;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The public OpenPGP key of a repository. It is always stored armoured, which is the form that apt and dnf both read. */
final class SigningKey {
    static final Kind<SigningKey> KIND = new Kind<>("path, address or armoured text", SigningKey::parse);

    private static final String BEGIN = "-----BEGIN PGP PUBLIC KEY BLOCK-----";
    private static final String END = "-----END PGP PUBLIC KEY BLOCK-----";
    private static final Pattern BLOCK = Pattern.compile(
            "(?m)^" + BEGIN + "\\r?\\n(?:.+\\r?\\n)*?\\r?\\n([A-Za-z0-9+/\\r\\n]+={0,2})\\s*(?:^=.{4}\\s*)?^" + END);

    /** The ways to write the tag of a public key packet, which every exported key starts with. */
    private static final Set<Integer> FIRST_BYTES = Set.of(0x98, 0x99, 0x9a, 0xc6);

    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final long LARGEST = 16 << 20;

    private final @Nullable Origin origin;
    private final String text;

    private SigningKey(@Nullable Origin origin, String text) {
        this.origin = origin;
        this.text = text;
    }

    private static SigningKey parse(Object value, Manifest manifest) {
        String given = Kinds.text(value);
        if (!given.contains("-----BEGIN") && !given.contains("\n")) {
            return new SigningKey(Origin.KIND.coerce(value, manifest), given);
        }
        String armoured = given.strip().lines().map(String::strip).collect(Collectors.joining("\n", "", "\n"));
        if (!isArmouredKey(armoured)) {
            throw new BadValue("the text is not a public OpenPGP key", "give what `gpg --export --armor` prints");
        }
        return new SigningKey(null, armoured);
    }

    List<Need> needs() {
        return origin instanceof Origin.Local local ? List.of(Need.file(local.path())) : List.of();
    }

    Content armoured(View view) {
        if (origin == null) {
            return Content.of(text.getBytes(StandardCharsets.UTF_8));
        }
        Content content = origin.fetch(view, false, TIMEOUT).requireFile().content();
        byte[] bytes = content.size() > LARGEST ? new byte[0] : content.bytes();
        if (startsWithKey(bytes)) {
            return Content.of(armour(bytes).getBytes(StandardCharsets.US_ASCII));
        } else if (isArmouredKey(new String(bytes, StandardCharsets.ISO_8859_1))) {
            return Content.of(bytes);
        }
        throw new Failure(text + " is not a public OpenPGP key, as `gpg --export` writes it");
    }

    private static boolean startsWithKey(byte[] bytes) {
        return bytes.length > 0 && FIRST_BYTES.contains(bytes[0] & 0xff);
    }

    private static boolean isArmouredKey(String text) {
        Matcher block = BLOCK.matcher(text);
        try {
            return !text.contains("PRIVATE KEY BLOCK")
                    && block.find()
                    && startsWithKey(Base64.getMimeDecoder().decode(block.group(1)));
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    private static String armour(byte[] key) {
        Base64.Encoder base64 = Base64.getMimeEncoder(64, new byte[] {'\n'});
        return BEGIN + "\n\n" + base64.encodeToString(key) + "\n=" + base64.encodeToString(crc24(key)) + "\n" + END
                + "\n";
    }

    /** The checksum of RFC 4880, section 6.1. Older versions of rpm refuse a key without it. */
    private static byte[] crc24(byte[] bytes) {
        int crc = 0xb704ce;
        for (byte next : bytes) {
            crc ^= (next & 0xff) << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x800000) == 0 ? crc << 1 : (crc << 1) ^ 0x1864cfb;
            }
        }
        return new byte[] {(byte) (crc >> 16), (byte) (crc >> 8), (byte) crc};
    }
}
