package japply.cli.command;

import japply.api.Japply;
import japply.api.LoadedCatalog;
import japply.api.Manifests;
import japply.api.Problem;
import japply.api.ResourceResult;
import japply.api.RunOptions;
import japply.api.RunReport;
import japply.catalog.BadValue;
import japply.catalog.Spelling;
import japply.cli.report.ConsoleReport;
import japply.cli.report.JsonReport;
import japply.cli.report.Palette;
import japply.cli.report.Warnings;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the commands share: the API as the options set it up, and the console that shows its runs. */
final class CommandContext {
    final Invocation invocation;
    final Flags flags;
    final Warnings warnings = new Warnings();

    /** Whether the machine may have been touched, after which nothing counts as a refusal. */
    boolean started;

    private final Consumer<PrintStream> redirect;
    private @Nullable Japply japply;
    private boolean outIsForData;

    CommandContext(Invocation invocation, Flags flags, Consumer<PrintStream> redirect) {
        this.redirect = redirect;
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

    private void printForManifest(String line) {
        console().println(line);
        console().flush();
    }

    Palette palette(boolean onTerminal) {
        boolean wanted = onTerminal && invocation.variable("NO_COLOR").isEmpty() && !isDumb();
        return new Palette(flags.color == Flags.When.ALWAYS || (flags.color == Flags.When.AUTO && wanted));
    }

    void warn(Problem warning) {
        invocation.err().print(warnings.add(warning, palette(invocation.errIsTerminal())));
    }

    private boolean isDumb() {
        return invocation.variable("TERM").orElse("").equals("dumb");
    }

    /** It is built at its first use, when the options have been read. */
    Japply japply() {
        if (japply == null) {
            japply = Japply.builder()
                    .environment(invocation.environment())
                    .workingFolder(invocation.workingFolder())
                    .stateFolder(flags.stateDir)
                    .onPrint(this::printForManifest)
                    .build();
            redirect.accept(japply.manifestOutput());
        }
        return japply;
    }

    /** Loads the manifests that the command line names, and those that it spells out. */
    LoadedCatalog load(List<String> names) {
        return manifests(names).load();
    }

    Manifests manifests(List<String> names) {
        if (names.isEmpty() && flags.code.isEmpty()) {
            throw new BadValue("no manifest is given", "try `japply site.groovy --noop`, or `japply --help`");
        }
        Manifests manifests = japply().manifests();
        for (Path file : flags.data) {
            manifests.data(file);
        }
        for (Path file : flags.facts) {
            manifests.facts(file);
        }
        for (Path original : flags.recordsOf) {
            manifests.recordsOf(original);
        }
        for (String setting : flags.params) {
            int sign = setting.indexOf('=');
            if (sign < 1) {
                throw new BadValue("-P needs NAME=VALUE");
            }
            manifests.parameter(setting.substring(0, sign), setting.substring(sign + 1));
        }
        for (String name : names) {
            if (name.equals("-")) {
                manifests.stream("stdin", invocation.in());
            } else {
                refuseMisspeltCommand(name);
                manifests.file(Path.of(name));
            }
        }
        if (!flags.code.isEmpty()) {
            OptionChecks.refuseSettingsAsCode(flags.code);
            manifests.code("-e", String.join("\n", flags.code));
        }
        return manifests;
    }

    private void refuseMisspeltCommand(String name) {
        String hint =
                Files.exists(invocation.workingFolder().resolve(name)) ? "" : Spelling.hint(name, RootCommand.COMMANDS);
        if (!hint.isEmpty()) {
            throw new BadValue("there is no manifest or command '" + name + "'", hint);
        }
    }

    /** Makes a run with the options of the command line, and shows it on the console. */
    RunReport show(Function<RunOptions, RunReport> run) {
        boolean onTerminal = console() == invocation.err() ? invocation.errIsTerminal() : invocation.outIsTerminal();
        ConsoleReport.Style style = new ConsoleReport.Style(
                flags.noop,
                flags.quiet,
                flags.noop && !flags.json,
                flags.verbose,
                !flags.noDiff,
                onTerminal && invocation.errIsTerminal() && !isDumb(),
                palette(onTerminal));
        try (ConsoleReport console =
                new ConsoleReport(console(), invocation.err(), style, warnings, this::runStarted)) {
            RunReport report = run.apply(new RunOptions()
                    .preview(flags.noop)
                    .tags(flags.tags)
                    .skipTags(flags.skipTags)
                    .rollbackOnFailure(flags.rollback)
                    .listener(console));
            console.summarise(report);
            return report;
        }
    }

    private void runStarted(Runnable interrupt) {
        invocation.onInterrupt().accept(interrupt);
        started = true;
    }

    /** Runs a catalog, and returns the exit code. */
    int apply(LoadedCatalog catalog) {
        return finish(show(catalog::run));
    }

    /** Prints the JSON report if it is wanted, and returns the exit code. */
    int finish(RunReport report) {
        if (flags.json) {
            invocation.out().print(JsonReport.of(report, !flags.noDiff));
        }
        return (report.failed() ? ExitCode.FAILED : 0)
                + (flags.detailedExitCodes && hasChange(report) ? ExitCode.CHANGED : 0);
    }

    private static boolean hasChange(RunReport report) {
        return report.count(ResourceResult.Status.CHANGED) > 0
                || report.rollback().stream().anyMatch(step -> step.status() == ResourceResult.Status.CHANGED);
    }
}
