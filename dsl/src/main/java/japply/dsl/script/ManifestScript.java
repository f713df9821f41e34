package japply.dsl.script;

import static java.util.Objects.requireNonNull;

import groovy.lang.Closure;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.Script;
import japply.catalog.BadValue;
import japply.catalog.Manifest;
import japply.catalog.Mistake;
import japply.catalog.Source;
import japply.catalog.schema.Kinds;
import japply.catalog.schema.Raw;
import japply.catalog.schema.Reference;
import japply.catalog.schema.Schema;
import japply.catalog.schema.Secret;
import japply.dsl.compiled.Compiled;
import japply.dsl.data.DataFile;
import japply.dsl.declare.ArgumentReader;
import japply.dsl.declare.Arrows;
import japply.dsl.declare.Declarations;
import japply.dsl.declare.ScriptContext;
import japply.dsl.facts.Stat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * The base class of every manifest: its public methods and properties are the language's reserved functions. A new
 * function goes into {@link Functions} instead, as a method here would hide a manifest's own use of its name.
 */
public abstract class ManifestScript extends Script {
    record Setting(ScriptContext context, Scripts scripts, Manifest manifest, Compiled compiled) {}

    // Groovy lets a script see its base class's fields, so this one has a name that no manifest would use.
    private @Nullable Setting japply$setting;

    void attach(Setting setting) {
        japply$setting = setting;
    }

    private static Setting of(Object script) {
        return requireNonNull(
                ((ManifestScript) script).japply$setting, "japply's functions cannot be used in a @Field");
    }

    static ScriptContext contextOf(Object script) {
        return script instanceof TemplateScript template ? template.japply$context() : of(script).context;
    }

    /** It is not while a {@code @Field} is set, nor in a closure that was given another {@code this}. */
    static boolean isAttached(Object script) {
        return script instanceof TemplateScript
                || (script instanceof ManifestScript manifest && manifest.japply$setting != null);
    }

    static ArgumentReader readerOf(Object script) {
        return contextOf(script).declarations().reader();
    }

    static Source lineOf(Object script, int line) {
        return script instanceof TemplateScript template
                ? template.japply$at(line)
                : of(script).manifest.at(line);
    }

    private static Declarations declarationsOf(Object script) {
        ScriptContext context = of(script).context;
        if (!context.isLoading()) {
            throw new BadValue(
                    "a guard cannot declare anything, nor can another closure that the run calls: by then, the catalog is complete");
        }
        return context.declarations();
    }

    /** The compiler calls this directly for a declaration, with its line. */
    public static @Nullable Object declareAt(Object script, int line, String type, Object arguments) {
        return declarationsOf(script)
                .call(type, (List<?>) arguments, of(script).manifest.at(line));
    }

    /** The compiler calls this for {@code >>}. */
    public static @Nullable Object arrowAt(Object script, int line, @Nullable Object left, @Nullable Object right) {
        if (!Arrows.isReference(left) && !(right instanceof Reference)) {
            return InvokerHelper.invokeMethod(left, "rightShift", new Object[] {right});
        }
        return new Arrows(declarationsOf(script))
                .order(left, right, of(script).manifest.at(line));
    }

    /** The compiler calls this in place of declarations that it turned into data. */
    public static void replay(Object script, int from, int to) {
        declarationsOf(script);
        of(script).context.replay(of(script).manifest, of(script).compiled, from, to);
    }

    private static Source here(Object script) {
        return of(script)
                .scripts
                .callingLine()
                .orElseGet(() -> of(script).manifest.at(0));
    }

    private static Path path(Object script, @Nullable Object written, String function) {
        return Kinds.PATH.coerce(readerOf(script).valueNow(written, function), of(script).manifest);
    }

    public Map<?, ?> getParams() {
        return of(this).context.params();
    }

    public Map<String, Object> getFacts() {
        return of(this).context.facts();
    }

    public void define(CharSequence name, Closure<?> body) {
        define(Map.of(), name, body);
    }

    public void define(CharSequence name, Map<?, ?> options, Closure<?> body) {
        define(options, name, body);
    }

    public void define(Map<?, ?> options, CharSequence name, Closure<?> body) {
        declarationsOf(this).define(name.toString(), options, of(this).scripts.block(body), here(this));
    }

    public boolean defined(CharSequence name) {
        Declarations declarations = of(this).context.declarations();
        return declarations.names().isDefined(name.toString())
                || declarations.builder().isDeclared(name.toString());
    }

    private static FunctionCall callOf(Object script, String function, @Nullable Object argument) {
        return new FunctionCall(function, Collections.singletonList(argument), here(script), of(script).context);
    }

    public @Nullable Object include(@Nullable Object manifest) {
        return include(Map.of(), manifest);
    }

    public @Nullable Object include(Map<String, ?> options, @Nullable Object manifest) {
        declarationsOf(this);
        return Includes.include(callOf(this, "include", manifest), options);
    }

    public Secret secret(@Nullable Object text) {
        String plain = Kinds.text(readerOf(this).valueNow(text, "secret"));
        of(this).context.secrets().add(plain);
        return new Secret(plain);
    }

    public Raw raw(@Nullable Object code) {
        Object known = readerOf(this).valueNow(code, "raw");
        return new Raw(
                known instanceof List<?> words
                        ? words.stream().map(Kinds::text).collect(Collectors.joining(" "))
                        : known);
    }

    public @Nullable Map<String, Object> stat(@Nullable Object path) {
        return Stat.of(path(this, path, "stat"));
    }

    public @Nullable Object read_data(@Nullable Object path) {
        return DataFile.read(path(this, path, "read_data"));
    }

    public @Nullable Object read_data(Map<String, ?> options, @Nullable Object path) {
        boolean optional = DataFunctions.flag(options, "optional", callOf(this, "read_data", path));
        return optional && Files.notExists(path(this, path, "read_data")) ? null : read_data(path);
    }

    public Map<?, ?> merge(@Nullable Object @Nullable ... maps) {
        Map<?, ?> merged = new LinkedHashMap<>();
        for (Object map : maps == null ? new Object[0] : maps) {
            if (map != null && !(map instanceof Map)) {
                throw Kinds.expected("maps", map).prefixed("merge: ");
            }
            if (map instanceof Map<?, ?> over) {
                Map<?, ?> under = merged;
                merged = DataFile.merge(under, over);
                if (isAttached(this)) {
                    readerOf(this).gaps().merged(merged, under, over);
                }
            }
        }
        return merged;
    }

    /** Defined types and verbs arrive here, and so do misspellings. */
    public @Nullable Object methodMissing(String name, Object arguments) {
        Object[] all = (Object[]) arguments;
        if (getBinding().hasVariable(name) && getBinding().getVariable(name) instanceof Closure<?> closure) {
            return closure.call(all);
        } else if (Functions.answers(name, of(this).context)) {
            return Functions.call(new FunctionCall(name, Arrays.asList(all), here(this), of(this).context));
        } else if (!of(this).context.isLoading()) {
            throw new MissingMethodException(name, getClass(), all);
        }
        return of(this).context.declarations().call(name, Arrays.asList(all), here(this));
    }

    /** A bare word stands for itself. Any other unknown name is a mistake, after which loading goes on to find more. */
    public Object propertyMissing(String name) {
        ScriptContext context = of(this).context;
        Class<?> included = of(this).scripts.classNamed(name);
        if (included != null) {
            return included;
        }
        // "$file" with no such variable is a slip, not the word.
        if (context.types().bareWords().contains(name) && !UnknownName.isInterpolated(name, here(this))) {
            return name;
        } else if (!context.isLoading()) {
            throw new MissingPropertyException(name, getClass());
        }
        Source source = here(this);
        context.declarations()
                .builder()
                .report(new Mistake(
                        source, "there is no variable '" + name + "'", UnknownName.hint(name, source, context)));
        return Schema.UNKNOWN;
    }

    @Override
    public void setProperty(String name, Object value) {
        if (japply$setting != null && japply$setting.context.declarations().isInVerbBlock()) {
            throw new BadValue(
                    "the block takes verbs, not attributes",
                    "write edit_line('path', " + name + ": value) { ... }, or `def " + name + "` for a variable");
        }
        super.setProperty(name, value);
    }
}
