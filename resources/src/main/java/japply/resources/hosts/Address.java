package japply.resources.hosts;

import japply.catalog.BadValue;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An IP address. An IPv6 address has many spellings.
 *
 * @param canonical the same for all spellings of the address
 */
record Address(String written, String canonical) {
    private static final String BYTE = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern V4 = Pattern.compile(BYTE + "(\\." + BYTE + "){3}");
    private static final Pattern V6 = Pattern.compile("(?!.*\\p{XDigit}{5})[\\p{XDigit}:]*:[\\p{XDigit}.]*");

    static Optional<Address> parse(String text) {
        if (V4.matcher(text).matches()) {
            return Optional.of(new Address(text, text));
        }
        try {
            // In brackets, the text is only parsed and never looked up.
            return V6.matcher(text).matches()
                    ? Optional.of(new Address(
                            text, "[" + InetAddress.getByName("[" + text + "]").getHostAddress() + "]"))
                    : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    static Address require(String text) {
        return parse(text).orElseThrow(() -> new BadValue("'" + text + "' is not an IPv4 or IPv6 address"));
    }

    boolean isSameAs(Address other) {
        return canonical.equals(other.canonical);
    }

    boolean isOfTheFamilyOf(Address other) {
        return written.contains(":") == other.written.contains(":");
    }

    @Override
    public String toString() {
        return written;
    }
}
