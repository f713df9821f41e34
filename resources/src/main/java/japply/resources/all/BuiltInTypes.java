package japply.resources.all;

import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Types;
import japply.resources.accounts.Group;
import japply.resources.accounts.User;
import japply.resources.alternatives.Alternative;
import japply.resources.archive.Archive;
import japply.resources.augeas.Augeas;
import japply.resources.authorized.AuthorizedKey;
import japply.resources.command.Exec;
import japply.resources.command.Notice;
import japply.resources.cron.Cron;
import japply.resources.cron.CronFile;
import japply.resources.files.FileWatch;
import japply.resources.files.Fragment;
import japply.resources.files.ManagedFile;
import japply.resources.files.Rename;
import japply.resources.files.Rotate;
import japply.resources.files.Tidy;
import japply.resources.git.Git;
import japply.resources.hosts.Host;
import japply.resources.kernel.KernelModule;
import japply.resources.kernel.Sysctl;
import japply.resources.keys.IniFile;
import japply.resources.keys.Setting;
import japply.resources.lines.BlockInFile;
import japply.resources.lines.EditText;
import japply.resources.lines.FileLine;
import japply.resources.lines.LineInFile;
import japply.resources.lines.Replace;
import japply.resources.mounts.Mount;
import japply.resources.packages.Pkg;
import japply.resources.regional.SystemLocale;
import japply.resources.regional.Timezone;
import japply.resources.repos.PkgRepo;
import japply.resources.services.Service;
import japply.resources.services.UnitFile;
import japply.resources.shell.ShellVar;
import japply.resources.sshd.SshdConfig;
import japply.resources.verbs.EditLine;
import japply.resources.web.HttpCheck;
import java.util.List;
import java.util.Set;

/** Every type of japply. A switch rather than a map, so that only the types in use are loaded. */
public final class BuiltInTypes implements Types {
    private static final List<String> NAMES = List.of(
            "file_line",
            "shellvar",
            "lineinfile",
            "blockinfile",
            "replace",
            "ini_file",
            "setting",
            "sshd_config",
            "host",
            "ssh_authorized_key",
            "augeas",
            "edit_line",
            "edit_text",
            "exec",
            "notice",
            "file",
            "fragment",
            "tidy",
            "rotate",
            "rename",
            "file_watch",
            "archive",
            "git",
            "cron",
            "cron_file",
            "http_check",
            "sysctl",
            "kernel_module",
            "mount",
            "pkg",
            "pkg_repo",
            "service",
            "timezone",
            "locale",
            "alternative",
            "systemd_unit",
            "user",
            "group");

    @Override
    public List<String> names() {
        return NAMES;
    }

    @Override
    public ResourceType named(String name) {
        return switch (name) {
            case "file_line" -> FileLine.TYPE;
            case "shellvar" -> ShellVar.TYPE;
            case "lineinfile" -> LineInFile.TYPE;
            case "blockinfile" -> BlockInFile.TYPE;
            case "replace" -> Replace.TYPE;
            case "ini_file" -> IniFile.TYPE;
            case "setting" -> Setting.TYPE;
            case "sshd_config" -> SshdConfig.TYPE;
            case "ssh_authorized_key" -> AuthorizedKey.TYPE;
            case "host" -> Host.TYPE;
            case "augeas" -> Augeas.TYPE;
            case "edit_line" -> EditLine.TYPE;
            case "edit_text" -> EditText.TYPE;
            case "exec" -> Exec.TYPE;
            case "notice" -> Notice.TYPE;
            case "file" -> ManagedFile.TYPE;
            case "fragment" -> Fragment.TYPE;
            case "tidy" -> Tidy.TYPE;
            case "rotate" -> Rotate.TYPE;
            case "rename" -> Rename.TYPE;
            case "file_watch" -> FileWatch.TYPE;
            case "archive" -> Archive.TYPE;
            case "git" -> Git.TYPE;
            case "cron" -> Cron.TYPE;
            case "cron_file" -> CronFile.TYPE;
            case "http_check" -> HttpCheck.TYPE;
            case "sysctl" -> Sysctl.TYPE;
            case "kernel_module" -> KernelModule.TYPE;
            case "mount" -> Mount.TYPE;
            case "pkg" -> Pkg.TYPE;
            case "pkg_repo" -> PkgRepo.TYPE;
            case "service" -> Service.TYPE;
            case "systemd_unit" -> UnitFile.TYPE;
            case "alternative" -> Alternative.TYPE;
            case "locale" -> SystemLocale.TYPE;
            case "timezone" -> Timezone.TYPE;
            case "user" -> User.TYPE;
            case "group" -> Group.TYPE;
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Override
    public Set<String> bareWords() {
        return Set.of(
                "present",
                "absent",
                "exported",
                "unset",
                "commented",
                "file",
                "directory",
                "link",
                "hardlink",
                "installed",
                "latest",
                "purged",
                "selected",
                "auto",
                "mounted",
                "unmounted",
                "blacklisted",
                "running",
                "stopped");
    }
}
