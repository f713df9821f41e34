package japply.catalog.process;

import japply.catalog.Failure;
import japply.catalog.posix.Accounts;
import japply.catalog.posix.Child;
import japply.catalog.posix.Self;
import japply.catalog.posix.SystemAccounts;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Starts the process of a command, with its user, umask and environment. */
final class Launch {
    private static final Pattern PLAIN_CALL = Pattern.compile("[\\w.+-]*/[\\w./+-]+(?: +[\\w./:@%+,=-]+)*");

    private final Map<String, String> inherited;

    /** This process's variables that are not UTF-8, which reach a command as the bytes that they were. */
    private @Nullable Map<String, String> undecodable;

    Launch(Map<String, String> inherited) {
        this.inherited = inherited;
    }

    Child start(Command command, int input, int output, @Nullable Path stdout) throws IOException {
        Context context = command.context();
        if (!Files.isDirectory(context.cwd())) {
            throw Failure.missing("cannot run `" + command + "`: there is no folder " + context.cwd());
        }
        Map<String, String> variables = new LinkedHashMap<>(inherited);
        variables.put("PWD", context.cwd().toString());
        List<String> words = new ArrayList<>();
        switchAccount(context, words, variables);
        variables.putAll(context.environment());
        variables.put("PATH", searchPath(context));
        List<String> environment = encoded(variables);
        List<String> direct = words.isEmpty() && context.umask() == null ? withoutShell(command) : List.of();
        try {
            if (!direct.isEmpty()) {
                return new Child(new Child.Start(direct, environment, context.cwd(), input, output, stdout));
            }
        } catch (IOException leftToTheShell) {
            // The shell runs a script that has no #! line, and has its own words and codes for what it cannot run.
        }
        if (context.umask() != null || command.line().script() == null) {
            String umask = context.umask() == null ? "" : "umask " + context.umask() + " && ";
            Collections.addAll(words, "/bin/sh", "-c", umask + "exec \"$@\"", "sh");
        }
        words.addAll(command.line().words());
        words.add(0, words.get(0));
        return new Child(new Child.Start(words, environment, context.cwd(), input, output, stdout));
    }

    /** The program's path and its arguments, if a shell would do no more than start it. */
    private List<String> withoutShell(Command command) {
        String script = command.line().script();
        if (script != null
                && (script.length() > 1000 || !PLAIN_CALL.matcher(script).matches())) {
            return List.of();
        }
        List<String> words = new ArrayList<>(script == null ? command.line().words() : List.of(script.split(" +", -1)));
        String program = words.get(0);
        for (String folder : program.contains("/")
                ? new String[] {""}
                : searchPath(command.context()).split(":", -1)) {
            String path = folder.isEmpty() ? program : folder + "/" + program;
            File file = path.startsWith("/")
                    ? new File(path)
                    : new File(command.context().cwd().toFile(), path);
            if (file.isFile() && file.canExecute()) {
                words.add(0, path);
                return words;
            }
        }
        return List.of();
    }

    private List<String> encoded(Map<String, String> variables) throws IOException {
        List<String> encoded = new ArrayList<>();
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            String text = variable.getKey() + "=" + variable.getValue();
            String bytes = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
            encoded.add(text.indexOf('\uFFFD') < 0 ? bytes : undecodable().getOrDefault(text, bytes));
        }
        return encoded;
    }

    private synchronized Map<String, String> undecodable() throws IOException {
        if (undecodable == null) {
            undecodable = new HashMap<>();
            for (String bytes : Files.readString(Path.of("/proc/self/environ"), StandardCharsets.ISO_8859_1)
                    .split("\0", 0)) {
                undecodable.put(new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8), bytes);
            }
        }
        return undecodable;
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
