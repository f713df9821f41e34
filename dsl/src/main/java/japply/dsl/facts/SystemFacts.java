package japply.dsl.facts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code os} facts, from os-release. */
final class SystemFacts {
    private static final Map<String, String> NAMES = Map.of(
            "rhel",
            "RedHat",
            "centos",
            "CentOS",
            "almalinux",
            "AlmaLinux",
            "ol",
            "OracleLinux",
            "amzn",
            "Amazon",
            "sles",
            "SLES",
            "opensuse-leap",
            "OpenSuSE",
            "arch",
            "Archlinux");
    private static final Map<String, String> FAMILIES = Map.of(
            "debian",
            "Debian",
            "ubuntu",
            "Debian",
            "rhel",
            "RedHat",
            "fedora",
            "RedHat",
            "centos",
            "RedHat",
            "suse",
            "Suse",
            "sles",
            "Suse",
            "arch",
            "Archlinux");

    private static final Pattern ASSIGNMENT =
            Pattern.compile("(\\w+)=(?:'([^']*)'|\"((?:[^\"\\\\]|\\\\.)*+)\"|(.*?)(?:\\s+#.*)?$)");

    private SystemFacts() {}

    static String hardware() {
        String architecture = System.getProperty("os.arch", "");
        return architecture.equals("amd64") ? "x86_64" : architecture;
    }

    /** Only the first os-release that exists counts: a derived system may leave its parent's file in /usr/lib. */
    static Map<String, String> release(Path root) {
        Path own = root.resolve("etc/os-release");
        Map<String, String> release = new HashMap<>();
        for (String line : Facts.lines((Files.exists(own) ? own : root.resolve("usr/lib/os-release")).toString())) {
            Matcher assignment = ASSIGNMENT.matcher(line.strip());
            if (assignment.lookingAt()) {
                String value = assignment.group(2) != null
                        ? assignment.group(2)
                        : Objects.requireNonNullElse(assignment.group(3), assignment.group(4))
                                .replaceAll("\\\\([\\\\\"$`])", "$1");
                release.put(assignment.group(1), value);
            }
        }
        return release;
    }

    static Map<String, Object> gather() {
        Map<String, String> release = release(Path.of("/"));
        String id = release.getOrDefault("ID", "linux");
        String name = NAMES.getOrDefault(
                id, id.isEmpty() ? "Linux" : id.substring(0, 1).toUpperCase(Locale.ROOT) + id.substring(1));
        String family = Stream.of((id + " " + release.getOrDefault("ID_LIKE", "")).split(" ", -1))
                .filter(FAMILIES::containsKey)
                .map(FAMILIES::get)
                .findFirst()
                .orElse(name);
        Map<String, Object> version = version(id, release.getOrDefault("VERSION_ID", ""));
        return Facts.group(
                "name",
                name,
                "family",
                family,
                "hardware",
                hardware(),
                "architecture",
                family.equals("Debian") && hardware().equals("x86_64") ? "amd64" : hardware(),
                "release",
                version,
                "distro",
                Facts.group(
                        "id",
                        name,
                        "codename",
                        release.get("VERSION_CODENAME"),
                        "description",
                        release.get("PRETTY_NAME"),
                        "release",
                        version),
                "selinux",
                Facts.group("enabled", Files.exists(Path.of("/sys/fs/selinux/enforce"))));
    }

    private static Map<String, Object> version(String id, String versionId) {
        // Debian keeps its point release out of os-release, and Ubuntu's major version has two parts.
        String full = id.equals("debian")
                ? Facts.lines("/etc/debian_version").stream().findFirst().orElse(versionId)
                : versionId;
        String[] parts = id.equals("ubuntu") ? new String[] {full} : full.split("\\.", -1);
        return Facts.group("full", full, "major", parts[0], "minor", parts.length > 1 ? parts[1] : null);
    }
}
