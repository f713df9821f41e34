package japply.dsl.facts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

    private SystemFacts() {}

    static String hardware() {
        String architecture = System.getProperty("os.arch", "");
        return architecture.equals("amd64") ? "x86_64" : architecture;
    }

    static Map<String, Object> gather() {
        Map<String, String> release = new HashMap<>();
        for (String file : List.of("/usr/lib/os-release", "/etc/os-release")) {
            Facts.lines(file).stream()
                    .map(line -> line.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> release.put(pair[0], pair[1].replaceAll("^[\"']|[\"']$", "")));
        }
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
