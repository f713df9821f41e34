package japply.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.BadValue;
import japply.catalog.Secrets;
import japply.catalog.Spelling;
import japply.catalog.Warning;
import japply.catalog.apply.Options;
import japply.catalog.journal.History;
import japply.catalog.outcome.Report;
import japply.catalog.outcome.Status;
import japply.catalog.posix.Self;
import japply.catalog.run.Engine;
import japply.catalog.schema.Quantities;
import japply.catalog.schema.Types;
import japply.catalog.state.StateFolder;
import japply.cli.report.ConsoleReport;
import japply.cli.report.JsonReport;
import japply.cli.report.Palette;
import japply.cli.report.RedactingStream;
import japply.cli.report.Warnings;
import japply.dsl.compiled.CompileCache;
import japply.dsl.data.DataFile;
import japply.dsl.load.Loader;
import japply.resources.all.BuiltInTypes;
import java.io.ByteArrayInputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the commands share: loading manifests, the state folder, and running a catalog with its reports. */
final class CommandContext {

    static final String VERSION =
            requireNonNullElse(CommandContext.class.getPackage().getImplementationVersion(), "unpackaged");

    final Invocation invocation;
    final Flags flags;
    final Secrets secrets = new Secrets();
    final Warnings warnings = new Warnings(secrets);
    final Types types = new BuiltInTypes();

    /** Whether the machine may have been touched, after which nothing counts as a refusal. */
    boolean started;

    private final RedactingStream printed = new RedactingStream(secrets, this::printForManifest);
    private final PrintStream manifestOut = new PrintStream(printed, false, UTF_8);
    private boolean outIsForData;

    CommandContext(Invocation invocation, Flags flags) {
        this.invocation = invocation;
        this.flags = flags;
    }

    /** Sends all that is meant for people to standard error from now on. */
    void keepOutForData() {
        outIsForData = true;
    }

    PrintStream console() {
        return flags.json || outIsForData ? invocation.err() : invocation.out();
    }

    PrintStream manifestOut() {
        return manifestOut;
    }

    private void printForManifest(String line) {
        console().println(line);
        console().flush();
    }

    Palette palette(boolean onTerminal) {
        boolean wanted = onTerminal && invocation.variable("NO_COLOR").isEmpty() && !isDumb();
        return new Palette(flags.color == Flags.When.ALWAYS || (flags.color == Flags.When.AUTO && wanted));
    }

    void warn(Warning warning) {
        invocation.err().print(warnings.add(warning, palette(invocation.errIsTerminal())));
    }

    private boolean isDumb() {
        return invocation.variable("TERM").orElse("").equals("dumb");
    }

    Path resolve(Path path) {
        Path absolute = invocation.workingFolder().resolve(path);
        return path.toString().contains("..") ? absolute : absolute.normalize();
    }

    /** Loads the manifests that the command line names, and those that it spells out. */
    Engine.Job load(List<String> manifests) {
        if (manifests.isEmpty() && flags.code.isEmpty()) {
            throw new BadValue("no manifest is given", "try `japply site.groovy --noop`, or `japply --help`");
        }
        Path cacheFolder = invocation
                .variable("JAPPLY_CACHE_DIR")
                .map(Path::of)
                .map(this::resolve)
                .orElse(invocation.xdg("XDG_CACHE_HOME", ".cache"));
        Loader loader = new Loader(new Loader.Surroundings(
                types,
                secrets,
                params(),
                new CompileCache(cacheFolder, VERSION),
                invocation.workingFolder(),
                invocation.home(),
                manifestOut));
        List<String> names = new ArrayList<>();
        Set<String> keys = new TreeSet<>();
        try {
            for (String manifest : manifests) {
                boolean piped = manifest.equals("-");
                Path path = piped ? invocation.workingFolder() : existing(manifest);
                if (piped) {
                    keys.add(path + " " + loader.loadStream("stdin", invocation.in()));
                } else {
                    loader.loadFile(path);
                    keys.add(path.toString());
                }
                names.add(piped ? "stdin" : path.toString());
            }
            if (!flags.code.isEmpty()) {
                OptionChecks.refuseSettingsAsCode(flags.code);
                keys.add(invocation.workingFolder() + " "
                        + loader.loadStream(
                                "-e",
                                new ByteArrayInputStream(
                                        String.join("\n", flags.code).getBytes(UTF_8))));
                names.add("-e");
            }
            for (String setting : flags.params) {
                loader.warnIfUnread(setting.substring(0, setting.indexOf('=')));
            }
            return new Engine.Job(loader.catalog(), String.join(" ", names), String.join("\n", keys));
        } finally {
            printed.close();
        }
    }

    private Path existing(String manifest) {
        Path path = resolve(Path.of(manifest));
        String hint = Files.exists(path) ? "" : Spelling.hint(manifest, RootCommand.COMMANDS);
        if (!hint.isEmpty()) {
            throw new BadValue("there is no manifest or command '" + manifest + "'", hint);
        }
        return Files.isRegularFile(path) ? Loader.realPath(path) : path;
    }

    private Map<?, ?> params() {
        Map<Object, @Nullable Object> params = new LinkedHashMap<>();
        for (Path file : flags.data) {
            Object data = DataFile.read(resolve(file));
            if (data != null && !(data instanceof Map)) {
                throw new BadValue(file + " must hold a map of names to values");
            }
            params = data == null ? params : DataFile.merge(params, (Map<?, ?>) data);
        }
        for (String setting : flags.params) {
            int sign = setting.indexOf('=');
            if (sign < 1) {
                throw new BadValue("-P needs NAME=VALUE");
            }
            params.put(setting.substring(0, sign), setting.substring(sign + 1));
        }
        return params;
    }

    StateFolder state() {
        Path usual = Self.isRoot() ? Path.of("/var/lib/japply") : invocation.xdg("XDG_STATE_HOME", ".local/state");
        return new StateFolder(resolve(
                flags.stateDir != null
                        ? flags.stateDir
                        : invocation.variable("JAPPLY_STATE_DIR").map(Path::of).orElse(usual)));
    }

    History history(StateFolder state) {
        History.Bounds usual = History.Bounds.DEFAULT;
        return new History(
                state,
                new History.Bounds(
                        bound("JAPPLY_JOURNAL_RUNS", usual.runs()), bound("JAPPLY_JOURNAL_SIZE", usual.bytes())));
    }

    private long bound(String variable, long usual) {
        try {
            return invocation.variable(variable).map(Quantities::size).orElse(usual);
        } catch (BadValue e) {
            throw e.prefixed(variable + ": ");
        }
    }

    /** Runs a job and shows it on the console. */
    Report run(Engine.Job job) {
        StateFolder state = state();
        History history = history(state);
        boolean onTerminal = console() == invocation.err() ? invocation.errIsTerminal() : invocation.outIsTerminal();
        ConsoleReport.Style style = new ConsoleReport.Style(
                flags.noop,
                flags.quiet,
                flags.verbose,
                !flags.noDiff,
                onTerminal && invocation.errIsTerminal() && !isDumb(),
                palette(onTerminal));
        try (ConsoleReport console =
                new ConsoleReport(console(), invocation.err(), style, job.catalog(), secrets, warnings)) {
            OptionChecks.checkTags(flags, job.catalog()).forEach(console::warn);
            Engine engine = new Engine(state, history, invocation.environment(), secrets, console);
            invocation.onInterrupt().accept(engine::interrupt);
            started = true;
            Report report = engine.run(job, new Options(flags.noop, flags.tags, flags.skipTags, flags.rollback));
            printed.close();
            console.summarise(report);
            return report;
        }
    }

    /** Runs a job, and returns the exit code. */
    int apply(Engine.Job job) {
        Report report = run(job);
        if (flags.json) {
            invocation.out().print(JsonReport.of(report, warnings, !flags.noDiff));
        }
        return (report.hasFailure() ? ExitCode.FAILED : 0)
                + (flags.detailedExitCodes && report.count(Status.CHANGED) > 0 ? ExitCode.CHANGED : 0);
    }
}
