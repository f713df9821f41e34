package japply.resources.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Failure;
import japply.catalog.plan.Execution;
import japply.catalog.plan.Folders;
import japply.catalog.plan.Guard;
import japply.catalog.plan.Need;
import japply.catalog.plan.Plan;
import japply.catalog.plan.Resource;
import japply.catalog.plan.View;
import japply.catalog.posix.Accounts;
import japply.catalog.process.Command;
import japply.catalog.process.CommandLine;
import japply.catalog.process.Context;
import japply.catalog.schema.Attribute;
import japply.catalog.schema.Common;
import japply.catalog.schema.Kind;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.ResourceType;
import japply.catalog.schema.Values;
import japply.resources.Glob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a command. */
public final class Exec implements Resource {
    private enum Provider {
        POSIX,
        SHELL
    }

    private enum Logging {
        TRUE,
        FALSE,
        ON_FAILURE
    }

    private static final Attribute<CommandLine> COMMAND = Attribute.of(
                    "command", Kinds.COMMAND, "A string runs under `/bin/sh -c`, a list without a shell.")
            .orTitle();
    private static final Attribute<List<Path>> CREATES = Attribute.of(
                    "creates", Kinds.PATH.list(), "The command does not run if one of these exists.")
            .limiting();
    private static final Attribute<Path> CWD =
            Attribute.of("cwd", Kinds.PATH, "Where it runs; the default is the manifest's folder.");
    private static final Attribute<Map<String, String>> ENVIRONMENT =
            Attribute.of("environment", Variables.KIND, "Variables to set.");
    private static final Attribute<List<String>> PATH =
            Attribute.of("path", Kinds.TEXT.list(), "The folders of `PATH`, in place of the inherited ones.");
    private static final Attribute<String> USER =
            Attribute.of("user", Kinds.NAME, "The user to run as, with their groups and `HOME`.");
    private static final Attribute<String> GROUP = Attribute.of("group", Kinds.NAME, "The group to run as.");
    private static final Attribute<String> UMASK =
            Attribute.of("umask", new Kind<>("octal text", (value, manifest) -> umask(value)), "Such as `'077'`.");
    private static final Attribute<Duration> TIMEOUT = Attribute.of(
                    "timeout",
                    Kinds.DURATION,
                    "Ends the command and all that it started after this long; 0 never does.")
            .orElse(Context.DEFAULT_TIMEOUT);
    private static final Attribute<Integer> TRIES = Attribute.of(
                    "tries", Kinds.COUNT, "How often to try before failing.")
            .orElse(1);
    private static final Attribute<Duration> TRY_SLEEP = Attribute.of(
                    "try_sleep", Kinds.DURATION, "The pause between tries.")
            .orElse(Duration.ZERO);
    private static final Attribute<List<Integer>> RETURNS = Attribute.of(
                    "returns", Kinds.NUMBER.list(), "The exit codes that mean success.")
            .orElse(List.of(0));
    private static final Attribute<List<Integer>> UNCHANGED_ON =
            Attribute.of("unchanged_on", Kinds.NUMBER.list(), "Exit codes that mean success with nothing changed.");
    private static final Attribute<Logging> LOGOUTPUT = Attribute.of(
                    "logoutput",
                    Kinds.choice(Logging.values(), Map.of("yes", Logging.TRUE, "no", Logging.FALSE)),
                    "When the command's output is shown.")
            .orElse(Logging.ON_FAILURE);
    private static final Attribute<CommandLine> REFRESH =
            Attribute.of("refresh", Kinds.COMMAND, "What a refresh runs, in place of `command`.");
    private static final Attribute<Boolean> REFRESHONLY =
            Attribute.flag("refreshonly", false, "Runs only when a resource that notifies it has changed.");
    private static final Attribute<Provider> PROVIDER = Attribute.of(
            "provider",
            Kinds.choice(Provider.values()),
            "Accepted from Puppet's manifests; the form of `command` decides.");
    private static final Attribute<String> STDIN =
            Attribute.of("stdin", Kinds.TEXT, "What the command reads.").late();
    private static final Attribute<Boolean> BACKGROUND = Attribute.flag(
            "background",
            false,
            "Runs in the background. Resources that require it wait for it, and so does the end of the run.");

    public static final ResourceType TYPE = ResourceType.of(
            "exec",
            "Runs a command, at most once in a run.",
            "exec 'unpack', command: 'tar xf shop.tar', creates: 'shop'",
            Exec::new,
            List.of(
                    COMMAND,
                    CREATES,
                    CWD,
                    ENVIRONMENT,
                    PATH,
                    USER,
                    GROUP,
                    UMASK,
                    TIMEOUT,
                    TRIES,
                    TRY_SLEEP,
                    RETURNS,
                    UNCHANGED_ON,
                    LOGOUTPUT,
                    REFRESH,
                    REFRESHONLY,
                    PROVIDER,
                    STDIN,
                    BACKGROUND));

    private final Values values;
    private final Context context;

    private Exec(Values values) {
        this.values = values;
        Map<String, String> environment = new LinkedHashMap<>();
        if (values.has(PATH)) {
            environment.put("PATH", String.join(":", values.get(PATH)));
        }
        environment.putAll(requireNonNullElse(values.find(ENVIRONMENT), Map.of()));
        Path cwd =
                requireNonNullElse(values.find(CWD), values.source().manifest().folder());
        context = new Context(
                cwd,
                environment,
                values.find(USER),
                values.find(GROUP),
                values.find(UMASK),
                values.get(TIMEOUT),
                false);
    }

    private static String umask(Object value) {
        String text = Kinds.octalText(value);
        if (!text.matches("[0-7]{1,4}")) {
            throw Kinds.expected("octal digits, such as '077'", value);
        }
        return text;
    }

    @Override
    public Optional<String> reasonToRest(View view) {
        if (values.get(REFRESHONLY) && !view.isRefreshed()) {
            return Optional.of("nothing refreshed it");
        }
        for (Path path : values.list(CREATES)) {
            if (view.files().follow(path).exists()) {
                return Optional.of(path + " exists");
            }
            view.restsOnCommands(path);
        }
        return Optional.empty();
    }

    @Override
    public Plan warnings(View view) {
        Plan plan = new Plan();
        values.list(CREATES).forEach(path -> Glob.warnIfMeant("creates", path, view.files(), plan));
        return plan;
    }

    @Override
    public Plan plan(View view) {
        String stdin = values.find(STDIN);
        Command command = values.get(view.isRefreshed() && values.has(REFRESH) ? REFRESH : COMMAND)
                .in(context);
        // What would keep the command from starting is looked for now, so that a preview finds it too.
        Folders.addMissing(context.cwd(), false, view.files(), new Plan());
        Optional.ofNullable(context.user()).ifPresent(name -> checkUser(name, view.accounts()));
        Optional.ofNullable(context.group()).ifPresent(name -> view.accounts().gid(name));
        if (command.line().script() == null && !view.canRun(command)) {
            throw Failure.missing(
                    "there is no program " + command.line().words().get(0) + " to run");
        }
        Execution.Output output =
                switch (values.get(LOGOUTPUT)) {
                    case TRUE -> Execution.Output.ALWAYS;
                    case FALSE -> Execution.Output.NEVER;
                    case ON_FAILURE -> Execution.Output.ON_FAILURE;
                };
        return warnings(view)
                .execute(new Execution(
                        stdin == null ? command : command.reading(stdin.getBytes(UTF_8)),
                        values.get(RETURNS),
                        values.list(UNCHANGED_ON),
                        values.get(TRIES),
                        values.get(TRY_SLEEP),
                        output,
                        values.get(BACKGROUND),
                        0));
    }

    @Override
    public List<Need> needs() {
        List<Need> needs = Need.accounts(context.user(), context.group());
        if (values.has(CWD)) {
            needs.add(Need.folder(context.cwd()));
        }
        addProgram(values.get(COMMAND), needs);
        for (List<Guard> guards : List.of(values.list(Common.ONLYIF), values.list(Common.UNLESS))) {
            for (Guard guard : guards) {
                if (guard instanceof Guard.Shell shell) {
                    addProgram(shell.line(), needs);
                }
            }
        }
        return needs;
    }

    /** A file may belong to a number that no user has, but a command needs the user's groups and home. */
    private static void checkUser(String name, Accounts accounts) {
        if (Accounts.isNumber(name)) {
            accounts.user(name);
        } else {
            accounts.uid(name);
        }
    }

    private void addProgram(CommandLine line, List<Need> needs) {
        String script = line.script();
        String program = script == null
                ? line.words().get(0)
                : script.strip().replaceFirst("(?s)^(?:'([^']*)'|\"([^\"]*)\"|([^\\s;&|<>]*)).*", "$1$2$3");
        String search = context.environment().getOrDefault("PATH", Context.SYSTEM_PATH);
        for (String folder : program.contains("/") ? List.of("") : List.of(search.split(":", -1))) {
            if (!program.isEmpty() && !(folder + program).contains("\0")) {
                needs.add(Need.file(context.cwd().resolve(folder).resolve(program)));
            }
        }
    }

    @Override
    public boolean isRefreshable() {
        return true;
    }

    @Override
    public Context guardContext() {
        return context;
    }
}
