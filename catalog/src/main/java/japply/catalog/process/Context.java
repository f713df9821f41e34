package japply.catalog.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The surroundings that a command runs in.
 *
 * @param environment variables set on top of those that japply was started with
 * @param timeout zero for none
 * @param systemPath whether programs are also looked for in the system's folders, which cron's PATH lacks
 */
public record Context(
        Path cwd,
        Map<String, String> environment,
        @Nullable String user,
        @Nullable String group,
        @Nullable String umask,
        Duration timeout,
        boolean systemPath) {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(5);
    public static final String SYSTEM_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

    public static Context in(Path cwd) {
        return new Context(cwd, Map.of(), null, null, null, DEFAULT_TIMEOUT, false);
    }

    /** For a system tool whose output is read: plain English, whatever the user's language. */
    public static Context forTools() {
        return in(Path.of("/")).withSystemPath().with("LC_ALL", "C");
    }

    public Context with(String variable, String value) {
        Map<String, String> more = new LinkedHashMap<>(environment);
        more.put(variable, value);
        return new Context(cwd, more, user, group, umask, timeout, systemPath);
    }

    public Context within(Duration limit) {
        return new Context(cwd, environment, user, group, umask, limit, systemPath);
    }

    public Context withSystemPath() {
        return new Context(cwd, environment, user, group, umask, timeout, true);
    }
}
