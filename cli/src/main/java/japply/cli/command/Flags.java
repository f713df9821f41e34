package japply.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command accepts, before or after its arguments. {@link CommandOptions} says which it uses. */
final class Flags {
    enum When {
        AUTO,
        ALWAYS,
        NEVER
    }

    @Option(
            names = {"-n", "--noop"},
            scope = ScopeType.INHERIT,
            description = "Show what a real run would do, and touch nothing.")
    boolean noop;

    @Option(
            names = "--rehearse",
            arity = "0",
            scope = ScopeType.INHERIT,
            description = "Run for real, but on a throw-away copy of this machine.")
    boolean rehearse;

    @Option(
            names = "--network",
            arity = "0",
            scope = ScopeType.INHERIT,
            description = "Let a rehearsal use the network, and so reach other machines.")
    boolean network;

    @Option(
            names = "-e",
            paramLabel = "CODE",
            scope = ScopeType.INHERIT,
            description = "A manifest on the command line.")
    List<String> code = new ArrayList<>();

    @Option(
            names = "-P",
            paramLabel = "NAME=VALUE",
            scope = ScopeType.INHERIT,
            description = "Set params.NAME; it wins over --data.")
    List<String> params = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Take params from a JSON or YAML file.")
    List<Path> data = new ArrayList<>();

    @Option(
            names = "--facts",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Lay facts from a JSON or YAML file over the real ones.")
    List<Path> facts = new ArrayList<>();

    @Option(
            names = "--tags",
            paramLabel = "TAG",
            split = ",",
            scope = ScopeType.INHERIT,
            description = "Apply only resources with one of these tags.")
    List<String> tags = new ArrayList<>();

    @Option(
            names = "--skip-tags",
            paramLabel = "TAG",
            split = ",",
            scope = ScopeType.INHERIT,
            description = "Leave out resources with one of these tags.")
    List<String> skipTags = new ArrayList<>();

    @Option(
            names = "--rollback-on-failure",
            scope = ScopeType.INHERIT,
            description = "Stop at the first failure, and put the run's files back.")
    boolean rollback;

    @Option(
            names = "--detailed-exitcodes",
            scope = ScopeType.INHERIT,
            description = "Add 2 to the exit code when something changes.")
    boolean detailedExitCodes;

    @Option(
            names = "--json",
            scope = ScopeType.INHERIT,
            description = "Print one JSON object; all else goes to standard error.")
    boolean json;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Where undo records and owed refreshes are kept.")
    @Nullable
    Path stateDir;

    @Option(
            names = "--records-of",
            paramLabel = "MANIFEST",
            scope = ScopeType.INHERIT,
            description = "Run as a copy of this manifest, with its owed refreshes and times.")
    List<Path> recordsOf = new ArrayList<>();

    @Option(names = "--no-diff", scope = ScopeType.INHERIT, description = "Show no diffs.")
    boolean noDiff;

    @Option(names = "--color", paramLabel = "WHEN", scope = ScopeType.INHERIT, description = "auto, always or never.")
    When color = When.AUTO;

    @Option(
            names = {"-q", "--quiet"},
            scope = ScopeType.INHERIT,
            description = "Show only failures, warnings and what --noop would change.")
    boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Show every resource, its time and its command's output.")
    boolean verbose;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;
}
