package japply.resources.formats.blocks;

import japply.catalog.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which format with blocks a file is in. */
public final class BlockFiles {
    private static final int LINES_SAMPLED = 200;

    private BlockFiles() {}

    public static @Nullable String byPath(String path, String name) {
        boolean conf = name.endsWith(".conf");
        boolean site = path.contains("/sites-available/") || path.contains("/sites-enabled/");
        if (name.equals("ssh_config") || path.endsWith("/.ssh/config") || path.contains("/ssh_config.d/")) {
            return "ssh_config";
        } else if (name.equals("sshd_config") || path.contains("/sshd_config.d/")) {
            return "sshd_config";
        } else if (name.equals("apt.conf") || path.contains("/apt.conf.d/")) {
            return "apt";
        } else if (name.equals("nginx.conf")
                || (path.contains("/nginx/") && (conf || site || name.endsWith("_params")))) {
            return "nginx";
        } else if (name.equals("dovecot.conf")
                || (path.contains("/dovecot/") && (conf || name.endsWith(".conf.ext")))) {
            return "dovecot";
        } else if (Set.of("apache2.conf", "httpd.conf", ".htaccess").contains(name)
                || ((path.contains("/apache2/") || path.contains("/httpd/"))
                        && (conf || site || name.endsWith(".load")))) {
            return "apache";
        }
        return null;
    }

    /** Each format needs a line that others do not have, since many more programs use braces than these. */
    public static @Nullable String byContent(Text text) {
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < text.size() && lines.size() < LINES_SAMPLED; at++) {
            String line = text.line(at).strip();
            if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("//")) {
                lines.add(line);
            }
        }
        if (has(lines, "<", "(?i)<(VirtualHost|Directory|Location|Files|IfModule)(Match)?\\s[^=]*>")) {
            return "apache";
        } else if (has(lines, ";", "(?i)(APT|Acquire|DPkg|Dir|Unattended-Upgrade)::\\S+\\s+[\"{].*")
                || (has(lines, "", "(APT|Acquire|DPkg|Unattended-Upgrade)(::\\S+)?\\s*\\{?")
                        && has(lines, "};", "\\};"))) {
            return "apt";
        } else if (has(lines, "{", "(http|events|stream|server|upstream \\S+|location [/~=^@][^{]*)\\s*\\{.*")
                && has(lines, ";", "[^#]*;.*")
                && !has(lines, "};", "\\};")
                && !has(lines, "=", "[\\w.-]+\\s*=.*;")) {
            return "nginx";
        } else if (has(lines, "{", "((service|protocol|namespace) [\\w!-]+|passdb|userdb|plugin) \\{")
                && !has(lines, ";", ".*;")) {
            return "dovecot";
        } else if (has(lines, "ost ", "Host [^=]+")
                && has(lines, " ", "(?i)(HostName|IdentityFile|ProxyJump|ForwardAgent|User) [^=]+")) {
            return "ssh_config";
        }
        return null;
    }

    /** The clue spares most files the cost of the pattern. */
    private static boolean has(List<String> lines, String clue, String pattern) {
        Pattern compiled = null;
        for (String line : lines) {
            if (line.contains(clue)) {
                compiled = compiled == null ? Pattern.compile(pattern) : compiled;
                if (compiled.matcher(line).matches()) {
                    return true;
                }
            }
        }
        return false;
    }
}
