package japply.resources.formats.all;

import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.catalog.text.Text;
import japply.resources.formats.Format;
import japply.resources.formats.Haproxy;
import japply.resources.formats.JavaProperties;
import japply.resources.formats.Plain;
import japply.resources.formats.Postfix;
import japply.resources.formats.Postgresql;
import japply.resources.formats.Trees;
import japply.resources.formats.blocks.Apache;
import japply.resources.formats.blocks.AptConf;
import japply.resources.formats.blocks.BlockFiles;
import japply.resources.formats.blocks.Dovecot;
import japply.resources.formats.blocks.Nginx;
import japply.resources.formats.blocks.SshConfig;
import japply.resources.formats.blocks.SshServer;
import japply.resources.formats.ini.Dialect;
import japply.resources.formats.ini.Dialects;
import japply.resources.shell.DotEnv;
import japply.resources.shell.ShellFormat;
import japply.resources.structured.Structured;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The formats by name, and which one a file is in. A format's classes are loaded only when it is used. */
public final class Formats {
    public static final List<String> NAMES = List.of(
            // INI
            "ini",
            "python",
            "php",
            "php-fpm",
            "samba",
            "mysql",
            "git",
            "systemd",
            // Blocks
            "nginx",
            "dovecot",
            "apt",
            "apache",
            "ssh_config",
            "sshd_config",
            // Trees
            "json",
            "yaml",
            "toml",
            // Lines without sections
            "properties",
            "shell",
            "env",
            "postfix",
            "postgresql",
            "haproxy",
            "plain");

    private Formats() {}

    public static Format named(String name) {
        return switch (name) {
            case "plain" -> new Plain();
            case "properties" -> new JavaProperties();
            case "shell" -> new ShellFormat();
            case "env" -> new DotEnv();
            case "postfix" -> new Postfix();
            case "postgresql" -> new Postgresql();
            case "haproxy" -> new Haproxy();
            // INI
            case "ini", "python", "php", "php-fpm", "samba", "mysql", "git", "systemd" -> Dialects.named(name);

            // Blocks
            case "nginx" -> new Nginx();
            case "dovecot" -> new Dovecot();
            case "apt" -> new AptConf();
            case "apache" -> new Apache();
            case "ssh_config" -> new SshConfig();
            case "sshd_config" -> new SshServer();

            // Trees
            case "json" -> new Trees(Structured.json());
            case "yaml" -> new Trees(Structured.yaml());
            case "toml" -> new Trees(Structured.toml());

            default -> throw new BadValue("'" + name + "' is not a format", Spelling.hintOrList(name, NAMES));
        };
    }

    /** The name of a file's format: by its path, else by its content. */
    public static String detect(Path path, Text text) {
        String format = byPath(path.toString(), String.valueOf(path.getFileName()));
        if (format == null && Dialects.hasIniName(path)) {
            return Objects.requireNonNullElse(Dialects.byContent(text), "ini");
        }
        return format != null ? format : byContent(text);
    }

    /** The dialect of a file that the manifest treats as an INI file, whatever its name says. */
    public static String iniDialectName(Path path, Text text) {
        String name = detect(path, text);
        return Dialects.NAMES.contains(name) ? name : "ini";
    }

    public static Dialect iniDialect(Path path, Text text) {
        return Dialects.named(iniDialectName(path, text));
    }

    private static @Nullable String byPath(String path, String name) {
        // Trees
        if (name.endsWith(".json") || name.endsWith(".jsonc")) {
            return "json";
        } else if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return "yaml";
        } else if (name.endsWith(".toml")) {
            return "toml";
        }

        // INI
        String dialect = Dialects.byPath(path, name);
        if (dialect != null) {
            return dialect;
        }

        // Blocks
        String withBlocks = BlockFiles.byPath(path, name);
        if (withBlocks != null) {
            return withBlocks;
        }

        // Lines without sections
        if (name.equals("sudoers") || path.contains("/sudoers.d/")) {
            return "plain";
        } else if (name.endsWith(".properties")) {
            return "properties";
        } else if (DotEnv.isNamed(name)) {
            return "env";
        } else if (name.equals("main.cf") || name.startsWith("main.cf.")) {
            return "postfix";
        } else if (path.matches(
                ".*/(postgresql[^/]*\\.conf(\\.\\w+)?|(postgresql|pgsql)/(.*/)?conf\\.d/[^/]*\\.conf)")) {
            return "postgresql";
        } else if (path.matches(".*/haproxy(/[^/]*|[^/]*)\\.cfg")) {
            return "haproxy";
        } else if (path.matches(
                ".*(\\.(sh|bash|bashrc|zshrc|profile|bash_profile)|/envvars|/os-release|/etc/(profile|(default|sysconfig)/[^/.]*))")) {
            return "shell";
        }
        return null;
    }

    /** This runs for every edit, so each test looks at a sample of lines or uses the text's index. */
    private static String byContent(Text text) {
        if (text.size() == 0) {
            return "plain";
        }
        // Trees
        String tree = Trees.byContent(text);
        if (tree != null) {
            return tree;
        }

        // INI
        String dialect = Dialects.byContent(text);
        if (dialect != null) {
            return dialect;
        }

        // Blocks
        String withBlocks = BlockFiles.byContent(text);
        if (withBlocks != null) {
            return withBlocks;
        }

        // Lines without sections
        return ShellSigns.areIn(text) ? "shell" : "plain";
    }
}
