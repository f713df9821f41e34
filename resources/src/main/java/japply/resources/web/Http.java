package japply.resources.web;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.plan.View;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** HTTP requests that follow redirects, but never from a secure address to a plain one, nor with another server's login. */
public final class Http {
    public static final Kind<URI> ADDRESS = Kinds.NAME.map("address", Http::address);

    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    static {
        // By default Java gives a proxy no password for a tunnel, and drops headers such as Host. It reads both
        // settings once.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        System.getProperties().putIfAbsent("sun.net.http.allowRestrictedHeaders", "true");
    }

    /** What to ask. A timeout of zero is none. */
    public record Request(URI address, String method, Headers headers, Duration timeout, boolean followsRedirects) {}

    public interface Reader<T> {
        T read(HttpURLConnection connection) throws IOException;
    }

    private Http() {}

    static URI address(String text) {
        try {
            URI address = new URI(text.replace(" ", "%20"));
            if (isWeb(address) && !address.getRawAuthority().matches("([^@]*@)?(\\[.*]|[^:@]+)(:\\d*)?")) {
                // Java would take a part of the password for the host or the port, and quote it in its error.
                throw new BadValue(
                        "'" + text + "' has no clear host and port",
                        "in a login, write @ as %40, / as %2F, ? as %3F and # as %23");
            } else if (isWeb(address)) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw new BadValue("'" + text + "' is not an address: " + e.getReason());
        }
        throw new BadValue("'" + text + "' is not an http:// or https:// address");
    }

    private static boolean isWeb(URI address) {
        return String.valueOf(address.getScheme()).matches("(?i)https?") && address.getRawAuthority() != null;
    }

    static boolean isSecure(URI address) {
        return address.getScheme().equalsIgnoreCase("https");
    }

    static URI withoutLogin(URI address) {
        return URI.create(address.toASCIIString().replaceFirst("^(\\w+://)[^/?#]*@", "$1"));
    }

    /** The scheme, host and port, which together decide who may see a credential. */
    private static String server(URI address) throws IOException {
        URL url = withoutLogin(address).toURL();
        int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
        return url.getProtocol() + " " + url.getHost().toLowerCase(Locale.ROOT) + " " + port;
    }

    /** A failure counts as something missing, since a service that a preview did not start might have answered. */
    public static <T> T exchange(Request request, View view, Reader<T> reader) {
        URI current = request.address();
        Map<String, Login> logins = new HashMap<>();
        String through = "";
        String problem = "it redirects more than " + MOST_REDIRECTS + " times";
        try {
            for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
                String server = server(current);
                Login given = Login.in(current.getRawAuthority());
                if (given != null) {
                    logins.put(server, given);
                }
                current = withoutLogin(current);
                Route route = Route.to(current.toURL(), view);
                through = route.through();
                HttpURLConnection connection = route.open(current.toURL());
                try {
                    Headers headers = server.equals(server(request.address()))
                            ? request.headers()
                            : request.headers().forOtherServer();
                    send(connection, request, logins.get(server), headers, view);
                    String location = request.followsRedirects() && REDIRECTS.contains(connection.getResponseCode())
                            ? connection.getHeaderField("Location")
                            : null;
                    if (location == null) {
                        return reader.read(connection);
                    }
                    current = Redirects.next(current, location);
                } finally {
                    connection.disconnect();
                }
            }
        } catch (UnknownHostException e) {
            problem = "there is no host " + String.valueOf(e.getMessage()).replaceFirst(": .*", "");
        } catch (IOException | IllegalArgumentException e) {
            problem = String.valueOf(e.getMessage());
        }
        throw Failure.missing(request.method() + " " + request.address() + through + " failed: " + problem);
    }

    private static void send(
            HttpURLConnection connection, Request request, @Nullable Login login, Headers headers, View view)
            throws IOException {
        if (connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(view.shared("trust", SSLSocketFactory.class, () -> SystemTrust.sockets(view)));
        }
        String method = request.method();
        int millis = (int) Math.min(Integer.MAX_VALUE, request.timeout().toMillis());
        connection.setConnectTimeout(millis);
        connection.setReadTimeout(millis);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestMethod(method);
        connection.setRequestProperty("User-Agent", "japply");
        connection.setRequestProperty("Accept", "*/*");
        if (login != null) {
            connection.setRequestProperty("Authorization", login.basic());
        }
        headers.addTo(connection);
        if (method.equals("POST") || method.equals("PUT")) {
            // With a fixed length, Java does not quietly send the request a second time.
            connection.setDoOutput(true);
            connection.setFixedLengthStreamingMode(0);
            connection.getOutputStream().close();
        }
    }
}
