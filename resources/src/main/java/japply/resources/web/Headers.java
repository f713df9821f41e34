package japply.resources.web;

import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Values;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The headers that a manifest adds to a request. Any value may be a credential, so no message quotes one. */
public final class Headers {
    public static final Headers NONE = new Headers(Map.of());
    public static final Attribute<Headers> ATTRIBUTE = Attribute.of(
            "headers", new Kind<>("map", Headers::parse), "HTTP headers to send, as `[Authorization: 'Bearer ...']`.");

    private static final Set<String> HARMLESS =
            Set.of("accept", "accept-encoding", "accept-language", "cache-control", "user-agent");
    private static final Set<String> RESERVED =
            Set.of("connection", "content-length", "proxy-authorization", "transfer-encoding");

    private final Map<String, String> values;

    private Headers(Map<String, String> values) {
        this.values = values;
    }

    public static Headers of(Values values) {
        return values.has(ATTRIBUTE) ? values.get(ATTRIBUTE) : NONE;
    }

    private static Headers parse(Object written, Manifest manifest) {
        if (!(written instanceof Map<?, ?>)) {
            throw new BadValue("expected a map", "write headers: [Name: 'value']");
        }
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Kinds.MAP.coerce(written, manifest).forEach((name, value) -> {
            if (!name.matches("[\\w!#$%&'*+.^`|~-]+")) {
                throw new BadValue("a header's name has a space, a colon or another character that HTTP forbids there");
            } else if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
                throw new BadValue(name + " is set by japply itself");
            }
            // A token that was read from a file usually ends in a line break.
            String text = Kinds.text(value).strip();
            if (!text.matches("[\\t -~]*")) {
                throw new BadValue(
                        "the value of " + name + " has a line break or another character that is not printable ASCII");
            } else if (values.put(name, text) != null) {
                throw new BadValue(name + " is given twice");
            }
        });
        return new Headers(values);
    }

    /** What another server may see. A credential can have any name, so only headers that are known to hold none are kept. */
    Headers forOtherServer() {
        Map<String, String> kept = new TreeMap<>(values);
        kept.keySet().removeIf(name -> !HARMLESS.contains(name.toLowerCase(Locale.ROOT)));
        return new Headers(kept);
    }

    /** Tells apart requests that differ only in their headers. It holds the values, so it must not be shown. */
    public String key() {
        return values.entrySet().stream().map(header -> "\n" + header).collect(Collectors.joining());
    }

    void addTo(HttpURLConnection connection) throws IOException {
        for (Map.Entry<String, String> header : values.entrySet()) {
            String name = header.getKey();
            connection.setRequestProperty(name, header.getValue());
            // Java drops some headers silently if it was set up before Http was, and never reads Authorization back.
            if (!name.equalsIgnoreCase("Authorization") && connection.getRequestProperty(name) == null) {
                throw new IOException(
                        "Java sends the header " + name + " only with -Dsun.net.http.allowRestrictedHeaders=true");
            }
        }
    }
}
