package japply.resources.formats.ini;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.text.Text;
import japply.resources.text.Sections;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The INI dialects by name, and which one a file is in. */
public final class Dialects {
    public static final List<String> NAMES =
            List.of("ini", "python", "php", "php-fpm", "samba", "mysql", "git", "systemd");

    private static final Pattern UNIT = Pattern.compile(
            ".*\\.(service|socket|timer|mount|automount|swap|target|path|slice|network|netdev|link|nspawn)(\\.d/[^/]*\\.conf)?"
                    + "|.*/systemd/.*\\.conf|.*/(journald|logind|resolved|timesyncd)\\.conf");
    private static final Pattern PYTHON = Pattern.compile(
            ".*/(setup\\.cfg|ansible\\.cfg|pip\\.conf|(tox|pytest|mypy|alembic)\\.ini|jail\\.(conf|local))|.*/fail2ban/.*\\.(conf|local)");
    private static final int LINES_SAMPLED = 200;

    private Dialects() {}

    public static String checkName(String name) {
        named(name);
        return name;
    }

    public static Dialect named(String name) {
        return switch (name) {
            case "ini" -> new GenericIni();
            case "python" -> new PythonIni();
            case "php" -> new PhpIni(false);
            case "php-fpm" -> new PhpIni(true);
            case "samba" -> new SambaConf();
            case "mysql" -> new MysqlCnf();
            case "git" -> new GitConfig();
            case "systemd" -> new SystemdUnit();
            default -> throw new BadValue("'" + name + "' is not a dialect of INI", Spelling.hintOrList(name, NAMES));
        };
    }

    public static @Nullable String byPath(String path, String name) {
        if (name.startsWith("php.ini")
                || name.equals(".user.ini")
                || (name.endsWith(".ini") && path.matches(".*/php(\\d*|\\.d)/.*"))) {
            return "php";
        } else if (name.endsWith(".conf") && (path.contains("/php-fpm") || path.contains("/fpm/pool.d/"))) {
            return "php-fpm";
        } else if (name.equals("smb.conf") || (name.endsWith(".conf") && path.contains("/etc/samba/"))) {
            return "samba";
        } else if (name.matches("\\.?my\\.(cnf|ini)|(mysqld?|mariadb)\\.cnf")
                || (name.endsWith(".cnf") && path.matches(".*/(mysql|my\\.cnf\\.d)/.*"))) {
            return "mysql";
        } else if (name.endsWith("gitconfig")
                || name.equals(".gitmodules")
                || path.endsWith(".git/config")
                || path.endsWith("/git/config")) {
            return "git";
        } else if (UNIT.matcher(path).matches()) {
            return "systemd";
        }
        return PYTHON.matcher(path).matches() ? "python" : null;
    }

    /** Whether the name says that it is an INI file, though not of which dialect. */
    public static boolean hasIniName(Path path) {
        return Stream.of(".ini", ".repo", ".desktop").anyMatch(path.toString()::endsWith);
    }

    /** The dialect that a file's sections point to; null if it has none. */
    public static @Nullable String byContent(Text text) {
        List<String> sections = Sections.headers(text).stream()
                .filter(header ->
                        text.line(header.index()).matches("\\s*\\[ ?[^\\s\\[\\]\"$-][^\\[\\]]*]\\s*([#;].*)?"))
                .limit(LINES_SAMPLED)
                .map(Sections.Header::name)
                .toList();
        if (sections.isEmpty()) {
            return null;
        } else if (sections.contains("PHP")) {
            return "php";
        } else if (anyMatches(sections, "mysqld(_safe)?|mysqldump|mariadbd?|client-server")) {
            return "mysql";
        } else if (anyMatches(sections, "Unit|Service|Install|Timer|Journal")) {
            return "systemd";
        } else if (anyMatches(sections, "(remote|branch|submodule|includeIf) \".*\"")) {
            return "git";
        } else if (anyMatches(sections, "(?i)global")
                && (anyMatches(sections, "homes|printers")
                        || !Dialect.EQUALS.find(text, "workgroup").isEmpty())) {
            return "samba";
        }
        return "ini";
    }

    private static boolean anyMatches(List<String> names, String pattern) {
        return names.stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
    }
}
