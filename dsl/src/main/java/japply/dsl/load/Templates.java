package japply.dsl.load;

import japply.catalog.BadValue;
import japply.catalog.GroovyTemplates;
import japply.catalog.Manifest;
import japply.catalog.Source;
import japply.catalog.graph.Catalog;
import japply.catalog.run.TemplateCheck;
import japply.dsl.compile.TemplateCompiler;
import japply.dsl.compiled.Compiled;
import japply.dsl.compiled.Translation;
import japply.dsl.data.UserText;
import japply.dsl.script.TemplateRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The Groovy templates of one load. Groovy starts only when one of them is rendered. */
final class Templates implements GroovyTemplates {
    /** Keeps a template's entry in the cache apart from that of a manifest with the same text. */
    private static final String CACHE_PREFIX = "\0template\n";

    private final Loader.Surroundings surroundings;
    private final Loader loader;
    private final FreshlyCompiled freshlyCompiled;
    private final Set<Path> expected = new HashSet<>();
    private final Set<Source> declaringLines = new HashSet<>();
    private final Map<String, TemplateRunner> runners = new HashMap<>();

    Templates(Loader.Surroundings surroundings, Loader loader, FreshlyCompiled freshlyCompiled) {
        this.freshlyCompiled = freshlyCompiled;
        this.surroundings = surroundings;
        this.loader = loader;
    }

    @Override
    public void expect(Path template, Source declaration) {
        expected.add(template);
        declaringLines.add(declaration);
    }

    /** Throws a {@link Refusal} with the mistakes in the templates that are there already. */
    void check(Catalog catalog) {
        if (!expected.isEmpty()) {
            TemplateCheck.atLoad(catalog, declaringLines);
        }
    }

    /** Whether a template names this parameter, uses {@code params} as a whole, or cannot be read yet. */
    boolean mayRead(String parameter) {
        for (Path template : expected) {
            try {
                if (mayRead(UserText.read(template, Loader.LARGEST).joined(), parameter)) {
                    return true;
                }
            } catch (BadValue notThereYet) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayRead(String template, String parameter) {
        return Pattern.compile("\\bparams\\b(?!\\.\\w++(?!\\s*[({]))|\\bparams\\." + Pattern.quote(parameter) + "\\b")
                .matcher(template)
                .find();
    }

    @Override
    public List<String> secretsBehind(String text, String result) {
        List<String> found = new ArrayList<>(surroundings.secrets().within(result));
        // A parameter counts even if the template encodes it, so that the result no longer spells it out.
        surroundings.params().forEach((name, value) -> {
            if (mayRead(text, String.valueOf(name))) {
                found.addAll(surroundings.secrets().within(String.valueOf(value)));
            }
        });
        return found;
    }

    @Override
    public String render(Path template, String text, Map<String, Object> data, UnaryOperator<String> escape) {
        return runners.computeIfAbsent(template + "\0" + text, key -> prepare(template, text))
                .render(data, escape);
    }

    private TemplateRunner prepare(Path path, String text) {
        Translation translation = new Translation(
                new Manifest(surroundings.nameOf(path), text, path.resolveSibling(""), surroundings.home()));
        Compiled compiled = surroundings.cache().find(CACHE_PREFIX + text);
        if (compiled == null) {
            compiled = TemplateCompiler.compile(translation);
            freshlyCompiled.add(CACHE_PREFIX + text, compiled);
        }
        return new TemplateRunner(translation, compiled, loader, loader.scripts());
    }
}
