package japply.catalog.process;

import japply.catalog.Failure;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.Self;
import japply.catalog.posix.SystemAccounts;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a command into the process to start: its session, user, umask and environment. */
final class Launch {
    private final Map<String, String> inherited;
    private final Optional<String> setsid = systemProgram("setsid");

    Launch(Map<String, String> inherited) {
        this.inherited = inherited;
    }

    ProcessBuilder prepare(Command command) {
        Context context = command.context();
        if (!Files.isDirectory(context.cwd())) {
            throw Failure.missing("cannot run `" + command + "`: there is no folder " + context.cwd());
        }
        ProcessBuilder builder = new ProcessBuilder().directory(context.cwd().toFile());
        Map<String, String> environment = builder.environment();
        // Variables that stay are left untouched, so that bytes which are not UTF-8 reach the command.
        environment.keySet().retainAll(inherited.keySet());
        inherited.forEach((name, value) -> {
            if (!value.equals(environment.get(name))) {
                environment.put(name, value);
            }
        });
        environment.put("PWD", context.cwd().toString());

        List<String> words = new ArrayList<>();
        // A session of its own is what lets a timeout find the command's orphans.
        setsid.ifPresent(words::add);
        switchAccount(context, words, environment);
        environment.putAll(context.environment());
        environment.put("PATH", searchPath(context));
        if (context.umask() != null || (words.isEmpty() && command.line().script() == null)) {
            // The shell, like setsid, searches the command's PATH; Java would search its own.
            String umask = context.umask() == null ? "" : "umask " + context.umask() + " && ";
            Collections.addAll(words, "/bin/sh", "-c", umask + "exec \"$@\"", "sh");
        }
        words.addAll(command.line().words());
        return builder.command(words);
    }

    private static void switchAccount(Context context, List<String> words, Map<String, String> environment) {
        if (context.user() == null && context.group() == null) {
            return;
        }
        Accounts.User user = context.user() == null ? null : SystemAccounts.INSTANCE.user(context.user());
        int gid = context.group() != null
                ? SystemAccounts.INSTANCE.gid(context.group())
                : user == null ? Self.GID : user.gid();
        if (user != null) {
            environment.putAll(Map.of("HOME", user.home().toString(), "USER", user.name(), "LOGNAME", user.name()));
        }
        if ((user == null || user.uid() == Self.UID) && gid == Self.GID) {
            return;
        } else if (!Self.isRoot()) {
            throw new Failure("only root can run a command as another user or group");
        }
        words.add(systemProgram("setpriv")
                .orElseThrow(() -> Failure.missing("user: and group: need setpriv; install util-linux")));
        words.add("--regid=" + Integer.toUnsignedString(gid));
        if (user != null) {
            words.add("--reuid=" + Integer.toUnsignedString(user.uid()));
        }
        Collections.addAll(words, user == null ? "--keep-groups" : "--init-groups", "--");
    }

    static Optional<String> systemProgram(String name) {
        for (String folder : Context.SYSTEM_PATH.split(":", -1)) {
            if (new File(folder, name).canExecute()) {
                return Optional.of(folder + "/" + name);
            }
        }
        return Optional.empty();
    }

    String searchPath(Context context) {
        String path = context.environment().getOrDefault("PATH", inherited.getOrDefault("PATH", Context.SYSTEM_PATH));
        return context.systemPath() ? path + ":" + Context.SYSTEM_PATH : path;
    }

    Map<String, String> inherited() {
        return inherited;
    }
}
