package japply.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import japply.catalog.Secrets;
import japply.catalog.Warning;
import japply.catalog.plan.Queries;
import japply.catalog.run.EarlyQueries;
import japply.catalog.run.Engine;
import japply.cli.support.Locations;
import japply.cli.support.RedactingStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way into japply for a program: it loads manifests, previews and applies them, and undoes past runs. It prints
 * nothing. What keeps it from running is thrown as a {@link JapplyException}; a resource that fails is in the report.
 */
public final class Japply {
    final Locations locations;
    final Secrets secrets = new Secrets();
    final List<Warning> doubtsOfQueries = new ArrayList<>();
    final RedactingStream printedLines;
    private final PrintStream manifestOutput;

    private Japply(Builder builder) {
        locations = new Locations(builder.environment, builder.workingFolder, builder.stateFolder);
        printedLines = new RedactingStream(secrets, builder.onPrint);
        manifestOutput = new PrintStream(printedLines, false, UTF_8);
    }

    public static Builder builder() {
        return new Builder();
    }

    public static String version() {
        return requireNonNullElse(Japply.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Begins a set of manifests that are applied together. */
    public Manifests manifests() {
        return new Manifests(this);
    }

    /** What {@code japply set} does: each setting is {@code KEY=VALUE} or {@code KEY VALUE}. */
    public LoadedCatalog loadSettings(Path file, List<String> settings) {
        return loadSettings(file, settings, new SettingOptions());
    }

    /** The same, with a format or a section. */
    public LoadedCatalog loadSettings(Path file, List<String> settings, SettingOptions options) {
        return call(() -> {
            Supplier<Engine.Job> load = () -> SettingsJob.of(locations, file, settings, options);
            return new LoadedCatalog(this, load.get(), load);
        });
    }

    /** Puts back the files of the last run that changed something. */
    public RunReport undo() {
        return undo("", new RunOptions());
    }

    /** Puts back the files of a run. {@code run} is its {@link RunReport#run()}, or empty for the last run. */
    public RunReport undo(String run, RunOptions options) {
        Runner runner = new Runner(this, options);
        return call(() -> runner.run(UndoJob.of(locations.history(locations.state()), run, options, runner), null));
    }

    /** The text without the secrets of any manifest that this object has loaded. */
    public String redact(String text) {
        return secrets.redact(text);
    }

    /** Where a manifest's {@code println} goes. A program may make it {@code System.out}, for manifests that use that. */
    public PrintStream manifestOutput() {
        return manifestOutput;
    }

    /** Does the work with enough stack, and turns whatever it throws into a {@link JapplyException}. */
    <T> T call(Supplier<T> work) {
        try {
            return LargeStack.call(
                    () -> Queries.answeredBy(new EarlyQueries(locations.environment(), doubtsOfQueries), work));
        } catch (JapplyException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw new JapplyException(e, secrets, false);
        } finally {
            printedLines.close();
        }
    }

    /** Whatever is not given is as it would be for the command, if this process started it. */
    public static final class Builder {
        private Map<String, String> environment = System.getenv();
        private Path workingFolder = Path.of("").toAbsolutePath();
        private @Nullable Path stateFolder;
        private Consumer<String> onPrint = line -> {};

        private Builder() {}

        /** The whole environment of commands, in which japply also looks for its own variables. */
        public Builder environment(Map<String, String> variables) {
            environment = Map.copyOf(variables);
            return this;
        }

        /** Where relative paths start, other than those inside a manifest file. */
        public Builder workingFolder(Path folder) {
            workingFolder = folder.toAbsolutePath();
            return this;
        }

        /** Where undo records and owed refreshes are kept; null for the default. */
        public Builder stateFolder(@Nullable Path folder) {
            stateFolder = folder;
            return this;
        }

        /** Takes each line that a manifest prints, without its secrets. By default the lines are dropped. */
        public Builder onPrint(Consumer<String> lines) {
            onPrint = lines;
            return this;
        }

        public Japply build() {
            return new Japply(this);
        }
    }
}
