package japply.resources.authorized;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options before a key. sshd passes over a line whose options it cannot read, so the key would let nobody in. */
final class KeyOptions {
    static final String QUOTED = "\"(?:\\\\\"|[^\"])*+\"";

    private static final String OPTION = "([A-Za-z][A-Za-z0-9-]*+)(=" + QUOTED + ")?";
    private static final List<String> WITH_VALUE = List.of(
            "command", "environment", "expiry-time", "from", "permitlisten", "permitopen", "principals", "tunnel");
    private static final List<String> PLAIN = List.of("cert-authority", "restrict");

    /** Each of these may also have {@code no-} before it. */
    private static final List<String> SWITCHES = List.of(
            "agent-forwarding",
            "port-forwarding",
            "pty",
            "touch-required",
            "user-rc",
            "verify-required",
            "x11-forwarding");

    private KeyOptions() {}

    static String checkForm(String options) {
        if (!options.isEmpty() && !options.matches(OPTION + "(?:," + OPTION + ")*+")) {
            throw new BadValue(
                    "'" + options + "' is not a list of key options",
                    "put each value in double quotes, as in ['no-pty', 'from=\"10.0.0.0/8\"']");
        }
        return options;
    }

    /** Refuses a slip in one of OpenSSH's options, and returns the other names, which another server may know. */
    static List<String> unknownIn(String options) {
        List<String> known = new ArrayList<>(WITH_VALUE);
        known.addAll(PLAIN);
        SWITCHES.forEach(name -> Collections.addAll(known, name, "no-" + name));
        List<String> unknown = new ArrayList<>();
        Matcher option = Pattern.compile(OPTION).matcher(options);
        while (option.find()) {
            String written = option.group(1);
            String name = written.toLowerCase(Locale.ROOT);
            if (!known.contains(name)) {
                Spelling.nearMiss(name, known).ifPresent(meant -> {
                    throw new BadValue("sshd has no key option '" + written + "'", "did you mean '" + meant + "'?");
                });
                unknown.add(written);
            } else if (WITH_VALUE.contains(name) != (option.group(2) != null)) {
                throw new BadValue("the key option '" + written + "' "
                        + (option.group(2) == null ? "needs a value in double quotes" : "takes no value"));
            }
        }
        return unknown;
    }
}
