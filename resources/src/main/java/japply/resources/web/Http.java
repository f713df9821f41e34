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
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;

/** HTTP requests that follow redirects, but never from a secure address to a plain one. */
public final class Http {
    public static final Kind<URI> ADDRESS = Kinds.NAME.map("address", Http::address);

    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    public interface Reader<T> {
        T read(HttpURLConnection connection) throws IOException;
    }

    private Http() {}

    private static URI address(String text) {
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

    /** A failure counts as something missing, since a service that a preview did not start might have answered. */
    public static <T> T exchange(
            URI address, String method, Duration timeout, boolean follow, View view, Reader<T> reader) {
        URI current = address;
        try {
            for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
                HttpURLConnection connection = open(current, method, timeout, view);
                try {
                    String location = REDIRECTS.contains(connection.getResponseCode())
                            ? connection.getHeaderField("Location")
                            : null;
                    if (location == null || !follow) {
                        return reader.read(connection);
                    }
                    current = next(current, location);
                } finally {
                    connection.disconnect();
                }
            }
            throw new IOException("it redirects more than " + MOST_REDIRECTS + " times");
        } catch (UnknownHostException e) {
            throw Failure.missing(method + " " + address + " failed: there is no host " + current.getHost());
        } catch (IOException | IllegalArgumentException e) {
            throw Failure.missing(method + " " + address + " failed: " + e.getMessage());
        }
    }

    private static HttpURLConnection open(URI address, String method, Duration timeout, View view) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        if (connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(
                    view.shared("trust", SSLSocketFactory.class, () -> SystemTrust.sockets(view.files())));
        }
        int millis = (int) Math.min(Integer.MAX_VALUE, timeout.toMillis());
        connection.setConnectTimeout(millis);
        connection.setReadTimeout(millis);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestMethod(method);
        connection.setRequestProperty("User-Agent", "japply");
        connection.setRequestProperty("Accept", "*/*");
        if (method.equals("POST") || method.equals("PUT")) {
            // With a fixed length, Java does not quietly send the request a second time.
            connection.setDoOutput(true);
            connection.setFixedLengthStreamingMode(0);
            connection.getOutputStream().close();
        }
        return connection;
    }

    private static URI next(URI current, String location) throws IOException {
        URI base = current.getRawPath().isEmpty() ? current.resolve("/") : current;
        URI next = base.resolve(location.replace(" ", "%20"));
        if (!isWeb(next)
                || (current.getScheme().equalsIgnoreCase("https")
                        && !next.getScheme().equalsIgnoreCase("https"))) {
            throw new IOException("it redirects to " + next + ", which is less secure");
        }
        return next;
    }
}
