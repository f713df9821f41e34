package japply.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.rehearsal.Copy;
import japply.catalog.run.Engine;
import japply.cli.support.Locations;
import japply.dsl.compiled.CompileCache;
import japply.dsl.data.DataFile;
import japply.dsl.facts.Facts;
import japply.dsl.load.Loader;
import japply.resources.all.BuiltInTypes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Manifests with their parameters. Each {@link #load}, {@link #preview} and {@link #apply} reads the files afresh. */
public final class Manifests {
    /** A manifest file, or else the bytes of a manifest that has only a name. */
    private static final class Input {
        final String name;
        final byte @Nullable [] bytes;

        Input(String name, byte @Nullable [] bytes) {
            this.name = name;
            this.bytes = bytes;
        }
    }

    private final Japply japply;
    private final List<Input> inputs = new ArrayList<>();
    private final List<Path> dataFiles = new ArrayList<>();
    private final List<Consumer<Facts>> factLayers = new ArrayList<>();
    private final List<Path> originals = new ArrayList<>();
    private final Map<String, Object> parameters = new LinkedHashMap<>();

    Manifests(Japply japply) {
        this.japply = japply;
    }

    public Manifests file(Path manifest) {
        inputs.add(new Input(manifest.toString(), null));
        return this;
    }

    /** Adds a manifest that is no file. Messages call it {@code name}, and its paths start at the working folder. */
    public Manifests code(String name, String text) {
        inputs.add(new Input(name, text.getBytes(UTF_8)));
        return this;
    }

    /** As {@link #code}, for a stream. It is read to its end at once, and left open. */
    public Manifests stream(String name, InputStream in) {
        try {
            inputs.add(new Input(name, in.readNBytes((int) Loader.LARGEST + 1)));
            return this;
        } catch (IOException e) {
            throw new JapplyException(Failure.cannot("read", name, e), japply.secrets, false);
        }
    }

    /** Takes parameters from a JSON or YAML file. A later file is merged over an earlier one. */
    public Manifests data(Path file) {
        dataFiles.add(file);
        return this;
    }

    /** Lays the facts in a JSON or YAML file over the real ones. Later facts lie over earlier ones. */
    public Manifests facts(Path file) {
        factLayers.add(real -> real.overlay(japply.locations.resolve(file)));
        return this;
    }

    /** As {@link #facts(Path)}, for a map. */
    public Manifests facts(Map<String, ?> facts) {
        factLayers.add(real -> real.overlay(facts));
        return this;
    }

    /** Sets {@code params.NAME} to text, a number, a boolean, a list or a map. It wins over data files. */
    public Manifests parameter(String name, Object value) {
        parameters.put(name, value);
        return this;
    }

    /** Has these manifests use the records of another, such as its owed refreshes, as when they are a copy of it. */
    public Manifests recordsOf(Path manifest) {
        originals.add(japply.locations.resolve(manifest));
        return this;
    }

    /** Shows what {@link #apply} would do, and touches nothing. */
    public RunReport preview() {
        return load().run(new RunOptions().preview(true));
    }

    public RunReport apply() {
        return load().run(new RunOptions());
    }

    /** Loads and checks the manifests, and applies nothing. */
    public LoadedCatalog load() {
        return japply.call(() -> {
            // A pipe can be read only once, and the second run of a rehearsal needs the same input.
            List<Input> given = Copy.current(japply.locations.environment()).isPresent()
                    ? inputs.stream().map(this::withPipeRead).toList()
                    : inputs;
            Map<?, ?> params = params();
            return new LoadedCatalog(
                    japply,
                    job(given, params, japply.manifestOutput()),
                    () -> job(
                            given,
                            dataFiles.stream().map(japply.locations::resolve).allMatch(Files::isRegularFile)
                                    ? params()
                                    : params,
                            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8)));
        });
    }

    /**
     * The types that the manifests define. They need not load to their end, as long as {@code wanted} was defined by then;
     * with an empty {@code wanted} they must.
     */
    public List<DefinedType> definedTypes(String wanted) {
        return japply.call(() -> {
            Loader loader = loader(params(), new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
            for (Input input : inputs) {
                if (input.bytes == null) {
                    loader.loadFile(japply.locations.resolve(Path.of(input.name)));
                } else {
                    loader.loadStream(input.name, new ByteArrayInputStream(input.bytes));
                }
            }
            return DefinedTypes.of(loader.definedTypes(wanted), japply.secrets);
        });
    }

    private Input withPipeRead(Input input) {
        Path path = input.bytes == null ? japply.locations.resolve(Path.of(input.name)) : null;
        if (path == null || Files.isRegularFile(path) || Files.isDirectory(path) || !Files.exists(path)) {
            return input;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new Input(input.name, in.readNBytes((int) Loader.LARGEST + 1));
        } catch (IOException e) {
            throw Failure.cannot("read", path, e);
        }
    }

    private Loader loader(Map<?, ?> params, PrintStream output) {
        Locations locations = japply.locations;
        Loader loader = new Loader(new Loader.Surroundings(
                new BuiltInTypes(),
                japply.secrets,
                params,
                new CompileCache(locations.cacheFolder(), Japply.version()),
                locations.workingFolder(),
                locations.home(),
                output));
        if (Copy.current(locations.environment()).isPresent()) {
            FactsOfMachine.layOver(loader.facts());
        }
        for (Consumer<Facts> layer : factLayers) {
            layer.accept(loader.facts());
        }
        loader.noteGivenByName(parameters.keySet());
        return loader;
    }

    private Engine.Job job(List<Input> inputs, Map<?, ?> params, PrintStream output) {
        if (inputs.isEmpty()) {
            throw new BadValue("no manifest is given");
        }
        Locations locations = japply.locations;
        Loader loader = loader(params, output);
        List<String> names = new ArrayList<>();
        Set<String> keys = new TreeSet<>();
        for (Input input : inputs) {
            if (input.bytes == null) {
                Path given = locations.resolve(Path.of(input.name));
                Path path = Files.isRegularFile(given) ? Loader.realPath(given) : given;
                loader.loadFile(path);
                keys.add(path.toString());
                names.add(path.toString());
            } else {
                keys.add(locations.workingFolder() + " "
                        + loader.loadStream(input.name, new ByteArrayInputStream(input.bytes)));
                names.add(input.name);
            }
        }
        if (!originals.isEmpty()) {
            keys.clear();
            originals.forEach(path -> keys.add((Files.isRegularFile(path) ? Loader.realPath(path) : path).toString()));
        }
        return new Engine.Job(loader.catalog(), String.join(" ", names), String.join("\n", keys));
    }

    private Map<?, ?> params() {
        Map<Object, @Nullable Object> params = new LinkedHashMap<>();
        for (Path file : dataFiles) {
            Object data = DataFile.read(japply.locations.resolve(file));
            if (data != null && !(data instanceof Map)) {
                throw new BadValue(file + " must hold a map of names to values");
            }
            params = data == null ? params : DataFile.merge(params, (Map<?, ?>) data);
        }
        params.putAll(parameters);
        return params;
    }
}
