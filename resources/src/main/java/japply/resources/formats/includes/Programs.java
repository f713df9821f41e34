package japply.resources.formats.includes;

import japply.resources.formats.Block;
import japply.resources.formats.LineFormat;
import japply.resources.formats.blocks.AptConf;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The programs that read more than one file. */
final class Programs {
    private static final String NGINX_LISTS =
            "include|listen|server|server_name|(access|error)_log|allow|deny|index|error_page"
                    + "|rewrite|set|add_(header|trailer)|ssl_certificate(_key)?|set_real_ip_from|limit_(req|conn)(_zone)?"
                    + "|\\w+_(hide_header|pass_header|cache_valid|cache_path|cache_bypass|no_cache|redirect|types)|sub_filter";
    private static final String APACHE_LISTS =
            "Include\\w*|Listen|(Custom|Transfer)Log|LogFormat|Require|Allow|Deny|ServerAlias"
                    + "|Options|DirectoryIndex|Index(Options|Ignore)|(Request)?Header|(Add|Remove|Load|Rewrite|Redirect)(?!DefaultCharset|Engine)\\w*"
                    + "|(Script)?Alias\\w*|ProxyPass\\w*|BrowserMatch\\w*|SetEnvIf\\w*|(Pass|Unset)Env|Mutex|Protocols|SSLRandomSeed";
    private static final String SYSTEMD_LISTS =
            "Exec(Start|Stop|Reload|Condition)\\w*|After|Before|Wants|Requi(res|site)\\w*|BindsTo"
                    + "|PartOf|Conflicts|\\w+edBy|Also|Alias|Documentation|On(Calendar|Failure|Success|\\w+Sec)|Listen\\w+|(Condition|Assert)\\w+"
                    + "|EnvironmentFile|\\w+Paths|\\w*Capabilit\\w+|SystemCallFilter|RestrictAddressFamilies|DeviceAllow|IPAddress\\w+"
                    + "|SupplementaryGroups|(Runtime|State|Cache|Logs)Directory|\\w+ExitStatus|(Fallback)?(DNS|NTP)|Domains|Address|Gateway";

    private Programs() {}

    /** The program that reads this file in the format of this name; null if it reads no other file, or is not known. */
    static @Nullable Program of(String formatName, LineFormat format, Path path) {
        return switch (formatName) {
            case "postgresql" ->
                new Program("PostgreSQL", format, Starts::postgresql)
                        .including("include(?:_dir|_if_exists)?[\\s=]+")
                        .inFolders("[^.].*\\.conf")
                        .addingUp("include\\w*");
            case "dovecot" ->
                new Program("Dovecot", format, Starts.nearest("dovecot.conf"))
                        .including("!include(?:_try)?\\s+")
                        .scoped(block -> block.name().matches("passdb|userdb") ? null : block.name());
            case "nginx" ->
                new Program("nginx", format, Starts.nearest("nginx.conf"))
                        .where(Program.Winner.NEITHER)
                        .including("include\\s+")
                        .fromMainFolder()
                        .addingUp(NGINX_LISTS)
                        .scoped(block -> null);
            case "apache" ->
                new Program("Apache", format, Starts.nearest("apache2.conf", "httpd.conf", "conf/httpd.conf"))
                        .including("Include(?:Optional)?\\s+")
                        .fromMainFolder()
                        .inFolders(".*")
                        .addingUp(APACHE_LISTS)
                        .scoped(Programs::apacheScope);
            case "ssh_config" ->
                new Program("ssh", format, Starts.nearest(path.toString().contains("/.ssh/") ? "config" : "ssh_config"))
                        .where(Program.Winner.FIRST_OF_ANY_BLOCK)
                        .including("Include[\\s=]+")
                        .fromMainFolder()
                        .addingUp("\\w+Forward|(Identity|Certificate)File|SendEnv|Include")
                        .scoped(block -> block.name().matches("(?i)Host \\*|Match all") ? "" : block.name());
            case "sshd_config" ->
                new Program("sshd", format, Starts.nearest("sshd_config"))
                        .where(Program.Winner.FIRST)
                        .including("Include[\\s=]+")
                        .fromMainFolder()
                        .addingUp(
                                "Port|ListenAddress|Host(Key|Certificate)|Include|AcceptEnv|(Allow|Deny)(Users|Groups)");
            case "apt" ->
                new Program("apt", AptConf.withFullNames(), Starts::apt)
                        .including("#include\\s+")
                        .inFolders("[\\w:-]+|[\\w:][\\w:.-]*\\.conf")
                        .addingUp(".*::");
            case "mysql" ->
                new Program("MySQL", format, Starts.nearest("my.cnf", "mariadb.cnf"))
                        .including("!include(?:dir)?\\s+")
                        .inFolders(".*\\.cnf")
                        .scoped(block -> lower(block).replaceFirst("^(server|mariadbd?)$", "mysqld"));
            case "php" ->
                new Program("PHP", format, Starts::php)
                        .inFolders(".*\\.ini")
                        .scoped(block -> lower(block).matches("(path|host)=.*") ? block.name() : "");
            case "php-fpm" ->
                new Program("PHP-FPM", format, Starts.nearest("php-fpm.conf")).including("include\\s*=\\s*");
            case "samba" ->
                new Program("Samba", format, Starts.nearest("smb.conf"))
                        .including("include\\s*=\\s*")
                        .addingUp("include")
                        .scoped(block -> lower(block).equals("global") ? "" : lower(block));
            case "git" ->
                new Program("git", format, (edited, files) -> List.of(edited))
                        .including("path\\s*=\\s*")
                        .addingUp("path|fetch|push|(push)?(url|insteadOf)|helper|directory|extraHeader")
                        .scoped(block -> block.name().contains("\"") ? block.name() : lower(block));
            case "systemd" ->
                new Program("systemd", format, Starts::systemd)
                        .inFolders("[^.].*\\.conf")
                        .addingUp(SYSTEMD_LISTS)
                        .scoped(block -> block.name().matches("Address|Route|\\w+(Peer|Rule)") ? null : block.name());
            default -> byPath(format, path.toString());
        };
    }

    private static @Nullable Program byPath(LineFormat format, String path) {
        if (path.endsWith("/sudoers") || path.contains("/sudoers.d/")) {
            return new Program("sudo", format, Starts.nearest("sudoers"))
                    .including("[@#]include(?:dir)?\\s+")
                    .inFolders("[^.]*[^.~]")
                    .addingUp("(?!Defaults$).*");
        } else if (path.equals("/etc/sysctl.conf") || path.contains("/sysctl.d/")) {
            return new Program("sysctl", format, Starts::sysctl);
        } else if (path.contains("/fail2ban/")) {
            return new Program("fail2ban", format, Starts::fail2ban);
        }
        return null;
    }

    private static @Nullable String apacheScope(Block block) {
        String name = lower(block);
        return name.startsWith("ifmodule ") && !name.contains("!")
                ? ""
                : name.startsWith("virtualhost") ? null : name.replace("\"", "").replaceFirst("(?<! )/$", "");
    }

    private static String lower(Block block) {
        return block.name().toLowerCase(Locale.ROOT);
    }
}
