package japply.resources.web;

import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The name and password of an address. Each character stands for one byte, so any encoding reaches the server whole. */
final class Login {
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    private final String name;
    private final String password;

    private Login(String written) {
        String[] parts = written.split(":", 2);
        name = decoded(parts[0]);
        password = parts.length > 1 ? decoded(parts[1]) : "";
    }

    /** The login before the last at sign of {@code name:password@host:port}. */
    static @Nullable Login in(String authority) {
        int at = authority.lastIndexOf('@');
        return at > 0 ? new Login(authority.substring(0, at)) : null;
    }

    private static String decoded(String text) {
        return ESCAPE.matcher(new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1))
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** The value of an authorization header. */
    String basic() {
        return "Basic "
                + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Answers a proxy that asks for a login. It answers only once, because Java would repeat a wrong password 20 times. */
    Authenticator forProxy() {
        return new Authenticator() {
            private boolean answered;

            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                if (answered || getRequestorType() != RequestorType.PROXY) {
                    return null;
                }
                answered = true;
                return new PasswordAuthentication(name, password.toCharArray());
            }
        };
    }
}
