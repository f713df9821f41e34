package japply.resources.web;

import japply.catalog.plan.View;
import java.io.IOException;
import java.math.BigInteger;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URL;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/**
 * How a request reaches its server, according to the proxy variables of the run.
 *
 * @param proxy null where no variable applies, so that Java's own proxy options decide
 * @param variable the variable that names the proxy, or empty
 */
record Route(@Nullable Proxy proxy, @Nullable Login login, String variable) {
    private static final Pattern PROXY =
            Pattern.compile("(?i)(?:http://|(?!\\w+://))(?:.*@)?(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::(\\d{1,5}))?/?");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

    /** The port that curl takes for a proxy that names none. */
    private static final int DEFAULT_PORT = 1080;

    static Route to(URL server, View view) throws IOException {
        String variable = spelling(server.getProtocol() + "_proxy", view);
        String value = view.variable(variable).orElse("").strip();
        if (value.isEmpty()) {
            return new Route(null, null, "");
        } else if (isExempt(
                server.getHost(), view.variable(spelling("no_proxy", view)).orElse(""))) {
            return new Route(Proxy.NO_PROXY, null, "");
        }
        Matcher parts = PROXY.matcher(value);
        int port = !parts.matches() ? 0 : parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
        if (port < 1 || port > 65535) {
            throw new IOException(
                    variable + " is not of the form http://host:port; SOCKS and https:// proxies cannot be used");
        }
        return new Route(
                new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(parts.group(1), port)),
                Login.in(value.replaceFirst("(?i)^http://", "")),
                variable);
    }

    private static String spelling(String lowerCase, View view) {
        return view.variable(lowerCase).isPresent() ? lowerCase : lowerCase.toUpperCase(Locale.ROOT);
    }

    /** Reads no_proxy as curl does: a name covers the names below it, and a host is never looked up. */
    static boolean isExempt(String host, String list) {
        String name = bare(host);
        byte[] number = number(name);
        return list.strip().equals("*")
                || Stream.of(list.split("[,\\s]+", -1))
                        .map(Route::bare)
                        .filter(entry -> !entry.isEmpty())
                        .anyMatch(entry ->
                                number.length > 0 ? isInNetwork(number, entry) : ("." + name).endsWith("." + entry));
    }

    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("^\\.|\\.$|[\\[\\]]", "");
    }

    private static boolean isInNetwork(byte[] host, String entry) {
        String[] parts = entry.split("/", 2);
        byte[] network = number(parts[0]);
        if (network.length != host.length || (parts.length > 1 && !parts[1].matches("\\d{1,3}"))) {
            return false;
        }
        int freeBits = parts.length > 1 ? host.length * 8 - Integer.parseInt(parts[1]) : 0;
        return freeBits >= 0
                && new BigInteger(1, host).xor(new BigInteger(1, network)).bitLength() <= freeBits;
    }

    /** The bytes of an IP address; none for any other text. */
    private static byte[] number(String text) {
        try {
            if (text.matches(OCTET + "(\\." + OCTET + "){3}")) {
                return InetAddress.getAllByName(text)[0].getAddress();
            }
            // In brackets, Java parses the text and asks no name server.
            return text.contains(":") ? InetAddress.getAllByName("[" + text + "]")[0].getAddress() : new byte[0];
        } catch (UnknownHostException notANumber) {
            return new byte[0];
        }
    }

    HttpURLConnection open(URL server) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) (proxy == null ? server.openConnection() : server.openConnection(proxy));
        if (login != null && connection instanceof HttpsURLConnection) {
            // A header would go through the tunnel to the server, and not to the proxy.
            connection.setAuthenticator(login.forProxy());
        } else if (login != null) {
            connection.setRequestProperty("Proxy-Authorization", login.basic());
        }
        return connection;
    }

    /** The words that name the proxy in a message, if there is one. */
    String through() {
        return variable.isEmpty() ? "" : " through the proxy in " + variable;
    }
}
