package japply.resources.web;

import japply.catalog.BadValue;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves a Location header as RFC 3986 says. {@link URI#resolve} follows an older rule, and gets {@code ?v=2} wrong. */
final class Redirects {
    private static final Pattern REFERENCE =
            Pattern.compile("(?s)(?:([a-zA-Z][a-zA-Z0-9+.-]*):)?(?://([^/?#]*))?([^?#]*)(\\?[^#]*)?(?:#.*)?");
    private static final Pattern UNESCAPED = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]|%(?!\\p{XDigit}{2})");

    private Redirects() {}

    static URI next(URI base, String location) throws IOException {
        Matcher parts = REFERENCE.matcher(location.strip());
        if (!parts.matches()) {
            throw notAnAddress();
        }
        String scheme = Objects.requireNonNullElse(parts.group(1), base.getScheme());
        String authority = parts.group(2);
        String path = escaped(parts.group(3));
        String query = parts.group(4) == null ? "" : escaped(parts.group(4));
        if (authority == null && scheme.equalsIgnoreCase(base.getScheme())) {
            authority = base.getRawAuthority();
            String basePath = base.getRawPath().isEmpty() ? "/" : base.getRawPath();
            if (path.isEmpty()) {
                path = basePath;
                query = query.isEmpty() && base.getRawQuery() != null ? "?" + base.getRawQuery() : query;
            } else if (!path.startsWith("/")) {
                path = basePath.substring(0, basePath.lastIndexOf('/') + 1) + path;
            }
        }
        if (authority == null || !scheme.matches("(?i)https?")) {
            throw notAnAddress();
        }
        URI next;
        try {
            next = Http.address(scheme + "://" + authority + withoutDots(path) + query);
        } catch (BadValue e) {
            throw notAnAddress();
        }
        if (Http.isSecure(base) && !Http.isSecure(next)) {
            throw new IOException("it redirects to " + Http.withoutLogin(next) + ", which is less secure");
        }
        return next;
    }

    private static IOException notAnAddress() {
        return new IOException("it redirects to something that is not an http:// or https:// address");
    }

    /** Servers send spaces and UTF-8 as they are. Java hands over each byte of a header as one character. */
    private static String escaped(String text) {
        return UNESCAPED
                .matcher(text)
                .replaceAll(found -> String.format("%%%02X", found.group().charAt(0) & 0xFF));
    }

    private static String withoutDots(String path) {
        Deque<String> kept = new ArrayDeque<>();
        String[] segments = path.split("/", -1);
        for (int i = 1; i < segments.length; i++) {
            if (segments[i].equals("..")) {
                kept.pollLast();
            }
            if (!segments[i].matches("\\.\\.?")) {
                kept.add(segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return "/" + String.join("/", kept);
    }
}
