package japply.dsl.load;

import static java.util.Objects.requireNonNull;

import japply.catalog.BadValue;
import japply.catalog.Failure;
import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Refusal;
import japply.catalog.Secrets;
import japply.catalog.Source;
import japply.catalog.graph.Catalog;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Types;
import japply.catalog.text.Text;
import japply.dsl.compile.ManifestCompiler;
import japply.dsl.compiled.CompileCache;
import japply.dsl.compiled.Compiled;
import japply.dsl.data.UserText;
import japply.dsl.declare.Declarations;
import japply.dsl.declare.ScriptContext;
import japply.dsl.declare.TypeNames;
import japply.dsl.declare.WatchedMap;
import japply.dsl.facts.Facts;
import japply.dsl.script.Libraries;
import japply.dsl.script.Scripts;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns manifests into a checked catalog. Groovy is only started for a manifest that needs it. */
public final class Loader implements ScriptContext {
    /** The most bytes that a manifest may have. */
    public static final long LARGEST = 64 << 20;

    private final Surroundings surroundings;
    private final Declarations declarations;
    /** The value of each file's last line. It is null while the file is still loading. */
    private final Map<Path, @Nullable Object> loaded = new HashMap<>();

    private final FreshlyCompiled freshlyCompiled;
    private final Facts facts = new Facts();
    private final Templates templates;
    private @Nullable ParameterUse parameters;
    private @Nullable Scripts scripts;
    private boolean loading = true;
    private boolean incomplete;

    /** What manifests can see; {@code out} is where their {@code println} goes. */
    public record Surroundings(
            Types types,
            Secrets secrets,
            Map<?, ?> params,
            CompileCache cache,
            Path workingFolder,
            Path home,
            PrintStream out) {
        /** What messages call a file. */
        String nameOf(Path path) {
            return (path.startsWith(workingFolder) ? workingFolder.relativize(path) : path).toString();
        }
    }

    public Loader(Surroundings surroundings) {
        this.surroundings = surroundings;
        this.declarations = new Declarations(surroundings.types, surroundings.secrets);
        this.freshlyCompiled = new FreshlyCompiled(surroundings.cache, surroundings.secrets);
        this.templates = new Templates(surroundings, this, freshlyCompiled);
    }

    /** Loads a manifest file, unless it is loaded already. Throws {@link BadValue} if it cannot be read. */
    public void loadFile(Path path) {
        if (path.toString().endsWith(".pp")) {
            throw new BadValue(path + " is a Puppet manifest; japply's are Groovy: type 'title', name: value");
        }
        Text text = UserText.read(path, LARGEST);
        Path real = realPath(path);
        if (!loaded.containsKey(real)) {
            loaded.put(real, null);
            // What comes through a pipe has no folder of its own.
            Path folder = Files.isRegularFile(real) ? requireNonNull(real.getParent()) : surroundings.workingFolder;
            loaded.put(real, load(Libraries.nameOf(real).orElse(surroundings.nameOf(path)), text, folder));
        }
    }

    public static Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notAFile) {
            return path;
        }
    }

    /** Loads a manifest that is no file; returns its text. */
    public String loadStream(String name, InputStream in) {
        try {
            Text text = UserText.read(in, name, LARGEST);
            load(name, text, surroundings.workingFolder);
            return text.joined();
        } catch (IOException e) {
            throw new BadValue(Failure.cannot("read", name, e).getMessage());
        }
    }

    private @Nullable Object load(String name, Text text, Path folder) {
        Manifest manifest = new Manifest(name, text.joined(), folder, surroundings.home, templates);
        try {
            UserText.requireKnownEncoding(text, "//");
            return run(manifest, compile(manifest));
        } catch (BadValue e) {
            cutShort(List.of(e.at(manifest.at(0))));
        } catch (Refusal e) {
            cutShort(e.mistakes());
        }
        return Schema.UNKNOWN;
    }

    private Compiled compile(Manifest manifest) {
        Compiled compiled = surroundings.cache.find(manifest.text());
        if (compiled == null) {
            compiled = manifest.text().isBlank()
                    ? new Compiled(List.of(), Map.of(), Set.of())
                    : ManifestCompiler.compile(manifest, surroundings.types);
            freshlyCompiled.add(manifest.text(), compiled);
        }
        return compiled;
    }

    private @Nullable Object run(Manifest manifest, Compiled compiled) {
        if (compiled.classes().isEmpty()) {
            return replay(manifest, compiled, 0, compiled.constants().size());
        }
        parameters().noteNamed(manifest, compiled.namedParams());
        return scripts().run(manifest, compiled);
    }

    private ParameterUse parameters() {
        parameters = parameters == null ? new ParameterUse(surroundings, declarations) : parameters;
        return parameters;
    }

    Scripts scripts() {
        scripts = scripts == null ? new Scripts(this) : scripts;
        return scripts;
    }

    /** Notes that a manifest stopped early. Loading goes on with the others, to report their mistakes too. */
    private void cutShort(List<Mistake> mistakes) {
        incomplete = true;
        mistakes.forEach(declarations.builder()::report);
    }

    /**
     * The types that the manifests define. Their mistakes, such as a missing parameter, only count if they may have kept a
     * wanted type from being defined.
     *
     * @param wanted the one type that is needed, or empty for all
     */
    public List<TypeNames.Described> definedTypes(String wanted) {
        List<TypeNames.Described> types = declarations.names().described();
        boolean found = types.stream().anyMatch(type -> type.name().equals(wanted));
        if (!found && (incomplete || !declarations.names().isAllDescribed())) {
            if (parameters != null) {
                parameters.requireValues();
            }
            throw declarations.builder().refusal();
        }
        return types;
    }

    /** Says which parameters were set one by one, as by {@code -P}, and not by a data file. */
    public void noteGivenByName(Set<String> names) {
        if (!names.isEmpty()) {
            parameters().noteGivenByName(names);
        }
    }

    /** Checks all that was loaded as a whole. */
    public Catalog catalog() {
        if (parameters != null) {
            parameters.check(templates, !incomplete);
        }
        if (incomplete) {
            // References into the part that did not load would only add noise.
            throw declarations.builder().refusal();
        }
        Catalog catalog = declarations.catalog();
        templates.check(catalog);
        loading = false;
        freshlyCompiled.catalogIsBuilt(catalog);
        return catalog;
    }

    @Override
    public @Nullable Object replay(Manifest manifest, Compiled compiled, int from, int to) {
        Object last = null;
        for (Compiled.Constant constant : compiled.constants().subList(from, to)) {
            boolean own = declarations.names().isOwn(constant.type());
            last = declarations.call(
                    constant.type(),
                    own ? constant.liveArguments() : constant.arguments(),
                    manifest.at(constant.line()));
        }
        return last;
    }

    @Override
    public @Nullable Object include(Path path, boolean optional) {
        if (!optional || !Files.notExists(path)) {
            declarations.nested(() -> loadFile(path));
        }
        return loaded.get(realPath(path));
    }

    @Override
    public Declarations declarations() {
        return declarations;
    }

    @Override
    public Types types() {
        return surroundings.types;
    }

    @Override
    public Secrets secrets() {
        return surroundings.secrets;
    }

    @Override
    public WatchedMap params() {
        return parameters().values;
    }

    @Override
    public @Nullable Object param(List<?> arguments, Source source) {
        if (!loading) {
            throw new BadValue(
                    "a parameter cannot be declared while the run is under way", "move the param line to the top");
        }
        return parameters().declare(arguments, source);
    }

    @Override
    public Facts facts() {
        return facts;
    }

    @Override
    public PrintStream out() {
        return surroundings.out;
    }

    @Override
    public boolean isLoading() {
        return loading;
    }
}
